// The linker sends an instrumented module's calls of NAME to __wrap_NAME. Calls made inside other
// libraries, the OpenMP runtime above all, are thus never seen.
//
// The compiler wrappers find the names by reading these files: each is the first argument of a
// macro that starts a line and whose name starts with WRAP.
#pragma once

#include "recorder/events.h"

// Begins the definition of a wrapper, in which __real_NAME is the function itself.
#define WRAP(name, result, parameters)                                                             \
  EXPORTED result __real_##name parameters;                                                        \
  result __wrap_##name parameters
