#include "recorder/directives.h"

#include "iterations/boundaries.h"
#include "iterations/loops.h"
#include "iterations/meetings.h"
#include "recorder/columns.h"
#include "recorder/events.h"

// Takes the recorder, if it wants to hear of loops, and brings it up to date.
static struct thread *enter(void) {
  struct thread *thread = offspan_progress.wants == WANTS_ACCESSES ? thread_enter() : NULL;
  if (thread)
    columns_catch_up(thread);
  return thread;
}

// A simd loop makes a run worth checking. Otherwise the log hears of a loop only if its iterations
// meet.
static void announce(struct thread *thread, enum loop_construct construct, bool varies,
                     const void *pc) {
  struct level *level = &thread->levels[thread->level_count];
  if (construct == LOOP_SIMD) {
    if (process_loop_memory && meeting_is_new(thread, mix((uint64_t)pc, 0)))
      log_event(thread, (struct event){.callback = EVENT_SIMD, .pc = pc});
    return;
  }
  level->value_sources |= varies << SOURCE_COMPILER;
  for (unsigned source = SOURCE_COMPILER; source <= SOURCE_ATOMIC; source++)
    if ((level->value_sources & ~level->logged_sources) >> source & 1)
      log_event(thread,
                (struct event){
                    .callback = EVENT_THREAD_NUMBER, .kind = OWN_VALUE, .value = source, .pc = pc});
  level->logged_sources = level->value_sources;
}

void offspan_loop_begin(struct directive directive, const void *frame, const void *pc) {
  struct thread *thread = enter();
  if (!thread)
    return;
  announce(thread, directive.construct, directive.traits & LOOP_VARIES, pc);
  if (process_loop_memory)
    loops_begin(thread, directive, frame, pc);
  struct event boundary;
  if (loops_innermost(thread) && boundary_at_begin(thread->history, &boundary))
    log_event(thread, boundary);
  thread_leave(thread);
}

void offspan_loop_end(enum loop_construct construct, const void *frame) {
  struct thread *thread = enter();
  if (!thread)
    return;
  struct history *history = loops_ending(thread, construct, frame);
  struct event boundary;
  if (history && boundary_at_end(history, &boundary))
    log_event(thread, boundary);
  if (history)
    loops_end(history);
  thread_leave(thread);
}

void offspan_iteration(uint64_t iteration, uint64_t count) {
  struct thread *thread = enter();
  if (!thread)
    return;
  struct history *history = loops_innermost(thread);
  struct event boundary;
  if (history && boundary_at_iteration(history, iteration, &boundary))
    log_event(thread, boundary);
  if (history)
    loops_iterate(history, iteration, count);
  loops_update_progress(thread);
  thread_leave(thread);
}

void offspan_loop_pause(bool pause) {
  struct thread *thread = enter();
  if (thread) {
    if (loops_innermost(thread))
      loops_pause(thread->history, pause);
    thread_leave(thread);
  }
}

void offspan_loop_unmarked(enum loop_construct construct, const void *pc) {
  struct thread *thread = enter();
  if (!thread)
    return;
  announce(thread, construct, false, pc);
  if (process_loop_memory)
    journal_address("unmarked_loop", (uint64_t)pc);
  thread_leave(thread);
}
