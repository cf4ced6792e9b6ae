# Checks a program for races as part of its tests:
#   CC=offspan-cc cmake -B build && cmake --build build && ctest --test-dir build
cmake_minimum_required(VERSION 3.20)
project(dot C)
enable_testing()

find_package(OpenMP REQUIRED)
find_program(OFFSPAN offspan REQUIRED)

add_executable(dot dot.c)
target_link_libraries(dot OpenMP::OpenMP_C)

add_test(NAME dot-record COMMAND ${OFFSPAN} record --output dot.trace -- $<TARGET_FILE:dot>)
add_test(NAME dot-races COMMAND ${OFFSPAN} check dot.trace)
set_tests_properties(dot-record PROPERTIES FIXTURES_SETUP dot-trace ENVIRONMENT OMP_NUM_THREADS=4)
set_tests_properties(dot-races PROPERTIES FIXTURES_REQUIRED dot-trace)
