#include "recorder/summaries.h"

#include "iterations/folding.h"
#include "log/segment.h"
#include "recorder/accesses.h"
#include "recorder/attach.h"
#include "recorder/columns.h"

// All histories but one take the box as part of their running iteration. Returns its site, or SLOTS
// if it holds no access.
static uint32_t add_box(struct thread *thread, struct box *box, shape shape, const void *pc,
                        const struct history *except) {
  uint32_t site = SLOTS;
  FOR_EACH_RUN(box, run) {
    site = site_of(thread, site_key(thread, pc, shape), pc, shape);
    segment_add_run(&thread->log, site, &run);
    FOR_EACH_RUNNING_HISTORY(thread, each) {
      if (each != except)
        folding_add_run(each, site, &run, each->tick);
    }
  }
  return site;
}

// An array may have more dimensions than a box.
static void add_array(struct thread *thread, struct run first, const struct dimension *dimensions,
                      int rank, shape shape, const void *pc) {
  if (rank > SUMMARY_DIMENSIONS) {
    for (uint64_t i = 0; i < dimensions[rank - 1].count; i++) {
      add_array(thread, first, dimensions, rank - 1, shape, pc);
      first.address += (uint64_t)dimensions[rank - 1].stride;
    }
    return;
  }
  struct box box = {.run = first, .rank = rank};
  for (int i = 0; i < rank; i++)
    box.dimensions[i] = dimensions[i];
  add_box(thread, &box, shape, pc, NULL);
}

void offspan_summary(const void *address, uint64_t bytes, shape shape,
                     const struct dimension *dimensions, int rank, const void *pc) {
  struct thread *thread = offspan_progress.wants >= WANTS_PLACES ? thread_enter() : NULL;
  if (!thread)
    return;
  if (access_begin(thread, pc))
    add_array(thread, (struct run){(uint64_t)address, bytes, 0, 1}, dimensions, rank, shape, pc);
  thread_leave(thread);
}

static void add_iterations(struct thread *thread, struct box *box, shape shape, uint64_t first,
                           const void *pc) {
  struct history *history = loops_innermost(thread);
  struct box inner = *box;
  struct dimension onward = inner.dimensions[--inner.rank];
  uint32_t site = add_box(thread, box, shape, pc, history);
  if (site == SLOTS || !history || !loops_reach(history, first + onward.count - 1))
    return;
  FOR_EACH_RUN(&inner, run) {
    folding_add_series(history, site,
                       (struct series){run, onward.stride, history_tick_of(history, first), 1,
                                       (uint32_t)onward.count, 0, false});
  }
}

void offspan_loop_summary(struct box *box, shape shape, uint64_t first, const void *pc) {
  struct thread *thread = thread_enter();
  if (!thread)
    return;
  if (box->dimensions[box->rank - 1].count && access_begin(thread, pc))
    add_iterations(thread, box, shape, first, pc);
  thread_leave(thread);
}
