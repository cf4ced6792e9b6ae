// Mutexes from outside OpenMP. As with nestable locks, only the outermost hold is logged.
#pragma once

#include "recorder/thread.h"

// A mutex that OMPT does not know has been locked, or is about to be unlocked.
EXPORTED void offspan_locked(const void *mutex, bool for_reading, const void *pc);
EXPORTED void offspan_unlocking(const void *mutex, const void *pc);
