#include "recorder/accesses.h"

#include "iterations/folding.h"
#include "iterations/meetings.h"
#include "log/segment.h"
#include "recorder/attach.h"
#include "recorder/columns.h"
#include "recorder/tasks.h"

atomic_bool accesses_paused;

// Lists are closed, so that each group of accesses comes to ask whether it is wanted.
void offspan_ignore(bool begins) {
  struct thread *thread = thread_enter_attached();
  if (thread) {
    if (begins)
      columns_catch_up(thread);
    thread->ignoring += begins ? 1 : thread->ignoring ? -1u : 0;
    thread_leave(thread);
  }
}

bool access_begin(struct thread *thread, const void *pc) {
  if (UNLIKELY(accesses_are_left_out(thread))) {
    if (offspan_progress.wants == WANTS_PLACES && meeting_is_new(thread, mix((uint64_t)pc, 2)))
      journal_address("left_out_in_team", (uint64_t)pc);
    return false;
  }
  if (UNLIKELY(thread->may_have_left))
    tasks_catch_up(thread);
  // Where lanes run, it matters that the rows in the lists came first.
  if (thread->in_iteration && !thread->only_history)
    columns_catch_up(thread);
  else
    loops_catch_up(thread);
  return true;
}

static void add_element(struct thread *thread, uint64_t address, shape shape, const void *pc,
                        bool is_in_segment) {
  uint32_t site = site_of(thread, site_key(thread, pc, shape), pc, shape);
  if (!is_in_segment)
    segment_add_element(&thread->log, site, address);
  FOR_EACH_RUNNING_HISTORY(thread, each) { folding_add_element(each, site, address, each->tick); }
}

static __attribute__((noinline)) void add_slowly(uint64_t address, shape shape, const void *pc,
                                                 bool is_in_segment) {
  struct thread *thread = thread_enter();
  if (!thread)
    return;
  if (access_begin(thread, pc))
    add_element(thread, address, shape, pc, is_in_segment);
  thread_leave(thread);
}

// Within an iteration, even a predicted access comes here.
void offspan_miss(const volatile void *pointer, shape shape, const void *pc) {
  struct thread *thread = offspan_self;
  uint64_t address = (uint64_t)pointer;
  uint32_t site = SLOTS;
  if (thread && thread->in_iteration && !thread->busy && !accesses_are_left_out(thread)) {
    site = access_quickly(thread, address, shape, thread->context ^ (uint64_t)pc);
    struct history *history = thread->only_history;
    if (site != SLOTS && history && history->running &&
        (history != thread->counting ||
         loops_iterate_quickly(history, offspan_progress.iteration)) &&
        folding_add_quickly(history, site, address, SHAPE_SIZE(shape)))
      return;
  }
  add_slowly(address, shape, pc, site != SLOTS);
}

void access_range(struct thread *thread, uint64_t address, size_t bytes, shape shape,
                  const void *pc) {
  if (!bytes || (address | bytes) >= ADDRESS_LIMIT || !access_begin(thread, pc))
    return;
  if (SHAPE_SIZE(shape)) {
    add_element(thread, address, shape, pc, false);
    return;
  }
  uint32_t site = site_of(thread, site_key(thread, pc, shape), pc, shape);
  struct run run = {address, bytes, 0, 1};
  segment_add_run(&thread->log, site, &run);
  FOR_EACH_RUNNING_HISTORY(thread, each) { folding_add_run(each, site, &run, each->tick); }
}

void offspan_range(const volatile void *address, size_t bytes, shape kind, const void *pc) {
  struct thread *thread = offspan_progress.wants >= WANTS_PLACES ? thread_enter() : NULL;
  if (thread) {
    access_range(thread, (uint64_t)address, bytes, kind, pc);
    thread_leave(thread);
  }
}
