// The owners of a C++ exception, which libstdc++ counts with atomics that are not seen.
#pragma once

#include "recorder/process.h"

// One owner is about to let go of the thrown `object`. Whichever is the last destroys it.
EXPORTED void offspan_disown_exception(void *object, const void *pc);

// The same, for what the calling thread's innermost handler has caught. `header` comes from
// libstdc++.
EXPORTED void offspan_disown_caught(void *header, const void *pc);
