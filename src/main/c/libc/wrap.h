// Wrappers of the C library's functions. binding.c says how a program's calls come to them.
//
// The compiler wrappers look in these files for the first argument of each macro that starts a line
// and whose name starts with WRAP: calls of those functions must stay calls.
#pragma once

#include "recorder/events.h"

struct wrapper {
  const char *name;
  void *function;
  void **real;
  const struct wrapper *twin; // Whose real function this one calls in place of its own, or null.
};

// The linker gathers all wrappers in one section.
#define WRAPPER(name, result, parameters, twin)                                                    \
  static result(*__real_##name) parameters;                                                        \
  static result __wrap_##name parameters;                                                          \
  static const struct wrapper wrapper_of_##name                                                    \
      __attribute__((used, section("offspan_wrappers"), aligned(sizeof(void *)))) = {              \
          #name, __wrap_##name, (void **)&__real_##name, twin};                                    \
  static result __wrap_##name parameters

// Begins the definition of a wrapper, in which __real_NAME is the function itself.
#define WRAP(name, result, parameters) WRAPPER(name, result, parameters, NULL)
