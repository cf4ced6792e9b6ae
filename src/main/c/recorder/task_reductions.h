// A team's reduction with the `task` modifier. The first member to begin it sets up the copies of
// all, and the last to end it combines them. libomp finds those two with atomics that are not seen,
// so the log brackets the calls in which it may do either.
#pragma once

#include "recorder/process.h"

EXPORTED void offspan_task_reduction_begin(void);
EXPORTED void offspan_task_reduction_end(void);

// The running task is to begin such a bracket once it has waited for its taskgroup.
EXPORTED void offspan_task_reduction_after_wait(void);
void task_reductions_waited(void);
