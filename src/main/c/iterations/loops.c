#include "iterations/loops.h"

#include "iterations/boundaries.h"
#include "iterations/folding.h"
#include "iterations/pending.h"
#include "iterations/stamps.h"
#include "recorder/sites.h"

#include <errno.h>
#include <omp-tools.h>
#include <pthread.h>
#include <string.h>

// Holds a thread's outermost history, so that all are freed when the thread ends.
static pthread_key_t outermost;

static void free_histories(void *first) {
  if (offspan_self) {
    offspan_self->history = offspan_self->only_history = offspan_self->counting = NULL;
    offspan_self->in_iteration = false;
  }
  for (struct history *history = first, *inner; history; history = inner) {
    inner = history->inner;
    history_free(history);
    mapping_free(history, history->mapped);
  }
}

__attribute__((constructor)) static void watch_threads(void) {
  pthread_key_create(&outermost, free_histories);
}

void loops_update_progress(struct thread *thread) {
  struct history *history = loops_innermost(thread);
  thread->counting = history && history->running ? history : NULL;
  if (thread->counting) {
    offspan_progress.iteration = history->iteration;
    offspan_progress.room = history->synchronised ? 0 : INT32_MAX - history->tick;
  } else {
    offspan_progress.room =
        !history || (history->abandoned && !history->synchronised) ? UINT64_MAX : 0;
  }
}

static void update_thread(struct thread *thread) {
  loops_update_progress(thread);
  thread->in_iteration = false;
  thread->only_history = NULL;
  FOR_EACH_RUNNING_HISTORY(thread, each) {
    thread->only_history = thread->in_iteration || each->loop.directive.lanes > 1 ? NULL : each;
    thread->in_iteration = true;
  }
}

static void conclude(struct history *history) {
  bool has_several = history->parts.count && history->serial > history->parts.items[0].first;
  if (has_several && !history->abandoned) {
    folding_finish(history);
    pending_conclude(history);
  }
  history_clear(history);
}

static void pop(struct thread *thread) {
  conclude(thread->history);
  thread->history = thread->history->outer;
}

void loops_abandon(struct thread *thread) {
  for (struct history *each = thread->history; each; each = each->outer) {
    conclude(each);
    history_abandon(each);
  }
  update_thread(thread);
}

static struct history *push(struct thread *thread) {
  struct history *outer = thread->history;
  struct history *history = outer ? outer->inner : pthread_getspecific(outermost);
  if (!history) {
    size_t mapped = 0;
    if (!(history = mapping_grow(NULL, &mapped, sizeof *history)))
      return NULL;
    history->mapped = mapped;
    history->thread = thread;
    history->outer = outer;
    if (outer)
      outer->inner = history;
    else
      pthread_setspecific(outermost, history);
  }
  history->level = thread->level_count;
  history->fresh_count = 0;
  return thread->history = history;
}

// Whether a loop shares its history with the others that its task runs before the next barrier.
static bool lasts_to_barrier(struct directive directive) {
  return (directive.construct == LOOP_FOR || directive.construct == LOOP_DISTRIBUTE) &&
         !has_units(directive);
}

void loops_begin(struct thread *thread, struct directive directive, const void *frame,
                 const void *pc) {
  if (!thread->history)
    sites_reserve(thread, MOST_SITES / 4);
  uint32_t site = site_of(thread, site_key(thread, pc, KIND_EVENT), pc, KIND_EVENT);
  struct history *history = thread->history;
  bool goes_on = history && history->level == thread->level_count && !history->open &&
                 lasts_to_barrier(directive);
  if (!goes_on && !(history = push(thread))) {
    process_fail(ENOMEM, "following a loop");
    return;
  }
  uint64_t task_top = thread->levels[thread->level_count].stack_top;
  history->private_top =
      directive.construct == LOOP_SIMD || task_top < (uint64_t)frame ? (uint64_t)frame : task_top;
  history->shared_count = 0;
  history->frame = frame;
  history->pc = pc;
  history->open = true;
  history->loop = (struct loop){directive, thread_new_id(thread), 0, site, thread->events};
  if (history->abandoned)
    history_abandon(history);
  loops_update_progress(thread);
}

// gcc reports the end of a loop after its barrier, by when the history may be gone.
struct history *loops_ending(struct thread *thread, enum loop_construct construct,
                             const void *frame) {
  struct history *history = loops_innermost(thread);
  return history && history->frame == frame && history->loop.directive.construct == construct
             ? history
             : NULL;
}

void loops_end(struct history *history) {
  struct thread *thread = history->thread;
  history->open = history->running = false;
  // Serial code has no barrier to wait for.
  if (!lasts_to_barrier(history->loop.directive) || !history->level)
    pop(thread);
  update_thread(thread);
}

static void add_stretch(struct history *history) {
  const struct thread *thread = history->thread;
  history->tick = history->serial + (tick)history->stretches.count;
  if ((history->tick < INT32_MAX || history_affords(history, false)) &&
      HISTORY_RESERVE(history, stretches, 1))
    history->stretches.items[history->stretches.count++] =
        (struct stretch){history->tick, thread->events, thread->signals, thread->mutexes};
}

void loops_iterate(struct history *history, uint64_t iteration, uint64_t count) {
  if (history->abandoned || loops_iterate_quickly(history, iteration) ||
      !HISTORY_RESERVE(history, parts, 1))
    return;
  memset(history->arrived, 0, sizeof history->arrived);
  history->iteration = iteration;
  history->loop.count = count;
  history->parts.items[history->parts.count++] =
      (struct part){++history->serial, iteration, history->loop};
  history->running = true;
  add_stretch(history);
  update_thread(history->thread);
}

bool loops_reach(struct history *history, uint64_t last) {
  if (history->running && last > history->iteration && !loops_iterate_quickly(history, last))
    history_abandon(history);
  offspan_progress.iteration = history->iteration;
  return history->running;
}

void loops_pause(struct history *history, bool pause) {
  if (!history->abandoned && history->parts.count) {
    history->running = !pause;
    if (!pause)
      add_stretch(history);
    update_thread(history->thread);
  }
}

static bool begins_barrier(const struct event *event) {
  return event->callback == EVENT_SYNC_REGION && event->endpoint == ompt_scope_begin &&
         event->kind != ompt_sync_region_taskwait && event->kind != ompt_sync_region_taskgroup &&
         event->kind != ompt_sync_region_reduction;
}

// A meeting counts back in events, and a reader keeps them only since the outermost team's barrier.
static void reach_barrier(struct thread *thread) {
  while (thread->history && thread->history->level >= thread->level_count)
    pop(thread);
  if (thread->levels[thread->level_count].teams <= 1)
    for (struct history *each = thread->history; each; each = each->outer) {
      conclude(each);
      each->abandoned = true;
    }
  update_thread(thread);
}

void loops_before_event(struct thread *thread, const struct event *event) {
  struct history *history = loops_innermost(thread);
  if (begins_barrier(event)) {
    reach_barrier(thread);
  } else if (history && event->callback == EVENT_DISPATCH && has_units(history->loop.directive)) {
    conclude(history);
    history->loop.begun = thread->events + 1;
    update_thread(thread);
  }
}

void loops_after_event(struct thread *thread, const struct event *event) {
  FOR_EACH_RUNNING_HISTORY(thread, each) {
    add_stretch(each);
    boundaries_note(each, event);
    if (event->callback == EVENT_TASK_CREATE && each->loop.directive.construct != LOOP_SIMD)
      journal_address("tasks_in_loop", (uint64_t)each->pc);
  }
  loops_update_progress(thread);
}

void loops_switch_task(struct thread *thread) {
  while (thread->history && thread->history->level > thread->level_count)
    pop(thread);
  // The events of an explicit task have started no stretch.
  FOR_EACH_RUNNING_HISTORY(thread, each) {
    if (each->stretches.items[each->stretches.count - 1].events != thread->events)
      add_stretch(each);
  }
  update_thread(thread);
}

void loops_allocate(struct thread *thread, struct range block) {
  for (struct history *each = thread->history; each; each = each->outer) {
    if (!each->open)
      continue;
    if (each->fresh_count == FRESH_BLOCKS)
      memmove(each->fresh, each->fresh + 1, --each->fresh_count * sizeof *each->fresh);
    each->fresh[each->fresh_count++] = block;
  }
}

static bool forget_fresh(struct history *history, struct range block) {
  for (uint32_t i = 0; i < history->fresh_count; i++) {
    if (history->fresh[i].start == block.start) {
      history->fresh[i] = history->fresh[--history->fresh_count];
      return true;
    }
  }
  return false;
}

static bool may_have_touched(const struct history *history, struct range block) {
  for (size_t i = 0; i < history->tracks.count; i++)
    if (history->tracks.items[i].low < block.end && history->tracks.items[i].high > block.start)
      return true;
  return false;
}

// The meetings on a block must be logged while it lives, and none may join two of its lives.
void loops_deallocate(struct thread *thread, struct range block) {
  for (struct history *each = thread->history; each; each = each->outer) {
    if (!forget_fresh(each, block) && !each->abandoned && may_have_touched(each, block)) {
      folding_finish(each);
      pending_stamp_all(each);
      stamps_remove(each, block);
    }
  }
}
