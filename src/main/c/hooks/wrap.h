// The linker sends an instrumented module's calls of NAME to __wrap_NAME. Calls made inside other
// libraries, the OpenMP runtime above all, are thus never seen.
//
// The compiler wrappers take the names from the archive of these files. In the sources, they look
// for the first argument of each macro that starts a line and whose name starts with WRAP: calls of
// those functions must stay calls.
#pragma once

#include "recorder/events.h"

// Begins the definition of a wrapper, in which __real_NAME is the function itself.
#define WRAP(name, result, parameters)                                                             \
  EXPORTED result __real_##name parameters;                                                        \
  result __wrap_##name parameters
