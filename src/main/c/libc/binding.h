// Sends an instrumented module's calls of the C library to their wrappers.
#pragma once

#include "recorder/process.h"

// An instrumented module has been loaded.
EXPORTED void offspan_init(void);
