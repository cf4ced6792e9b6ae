// Empties lists into the open segment and the histories of the running loops.
#pragma once

#include "iterations/loops.h"

// Takes the rows of an open list, which stays open.
void columns_drain(struct thread *thread, struct list *list);

void columns_close_lists(struct thread *thread);

// Logs all that the open segment holds, in its lists too.
void columns_write_footprint(struct thread *thread);

// Brings the recorder up to date with instrumented code. This, or the above, must come before
// whatever changes a history, or which accesses are wanted.
static inline void columns_catch_up(struct thread *thread) {
  loops_catch_up(thread);
  if (thread->log.open_count)
    columns_close_lists(thread);
}
