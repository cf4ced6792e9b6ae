// A team's reduction with the `task` modifier. The first member to begin it sets up the copies of
// all, and the last to end it combines them. libomp finds those two with atomics that are not seen,
// so here the members take turns, and each hands over to the next.
#pragma once

#include "recorder/process.h"

EXPORTED void offspan_turn_begin(void);
EXPORTED void offspan_turn_end(void);

// The running task's turn is to begin once it has waited for its taskgroup.
EXPORTED void offspan_turn_after_wait(void);
void task_reductions_waited(void);
