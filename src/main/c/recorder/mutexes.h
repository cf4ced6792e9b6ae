// Mutexes from outside OpenMP. As with nestable locks, only the outermost hold is logged.
#pragma once

#include "recorder/thread.h"

// A mutex that OMPT does not know has been locked, or is about to be unlocked.
EXPORTED void offspan_locked(const void *mutex, bool for_reading, const void *pc);

// Says whether the thread still holds the mutex, because it had locked it more than once.
EXPORTED bool offspan_unlocking(const void *mutex, const void *pc);

// Code that is not seen will unlock this mutex when the thread ends.
EXPORTED void offspan_unlocks_at_exit(const void *mutex);
