// Wrappers of the compilers' own libraries, which may be linked statically, and whose names are not
// a program's to use. The linker sends an instrumented module's calls of NAME to __wrap_NAME. Calls
// made inside other libraries, the OpenMP runtime above all, are thus never seen.
//
// The compiler wrappers take the names from the archive of these files.
#pragma once

#include "recorder/events.h"

// Begins the definition of a wrapper, in which __real_NAME is the function itself.
#define WRAP(name, result, parameters)                                                             \
  EXPORTED result __real_##name parameters;                                                        \
  result __wrap_##name parameters
