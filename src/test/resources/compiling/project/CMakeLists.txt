cmake_minimum_required(VERSION 3.13)
project(parts C)
find_package(OpenMP REQUIRED)

include_directories(include)
add_library(archive STATIC archive.c)
add_library(library SHARED library.c)
add_executable(program main.c)
target_link_libraries(program archive library OpenMP::OpenMP_C)
