#include "recorder/tasks.h"

#include "iterations/loops.h"
#include "recorder/columns.h"
#include "recorder/records.h"

#include <errno.h>
#include <omp-tools.h>

uint64_t (*tasks_ask_runtime)(void);

static void switched(struct thread *thread) {
  strand_changed(thread);
  if (UNLIKELY(thread->coverage != COVERS_ALL))
    thread_update_wants(thread);
  if (thread->history)
    loops_switch_task(thread);
}

static void push(struct thread *thread, struct level task) {
  if (thread->level_count == NESTED_TASKS - 1) {
    process_fail(EOVERFLOW, "following tasks nested more than 16000 deep on one thread");
    return;
  }
  task.outer_base = thread->base;
  thread->levels[++thread->level_count] = task;
  thread->base = ++thread->depth;
  *frame_at(thread, thread->depth) = (struct frame){0};
  thread->context = 0;
  switched(thread);
}

void tasks_push_implicit(struct thread *thread, struct level task) {
  const struct level *outer = &thread->levels[thread->level_count];
  task.member = task.task;
  task.explicit_level = outer->explicit_level;
  task.teams = outer->teams + 1;
  push(thread, task);
}

void tasks_push_explicit(struct thread *thread, struct level task) {
  const struct level *outer = &thread->levels[thread->level_count];
  task.member = outer->member;
  task.explicit_level = thread->level_count + 1;
  task.teams = outer->teams;
  push(thread, task);
}

void tasks_pop(struct thread *thread) {
  if (!thread->level_count)
    return;
  thread->depth = thread->base - 1;
  thread->base = thread->levels[thread->level_count--].outer_base;
  thread->context = frame_at(thread, thread->depth)->context;
  switched(thread);
}

static void log_switch(struct thread *thread, uint64_t next) {
  thread->may_have_left = false;
  write_event(thread, &(struct event){.callback = EVENT_TASK_SCHEDULE,
                                      .kind = ompt_task_switch,
                                      .id = task_running(thread),
                                      .related = next,
                                      .follows_all = true});
}

// An OMPT callback cannot tell where a task's stack begins: it may run in a deeper frame.
void offspan_task_entered(const void *top) {
  struct thread *thread = thread_enter_attached();
  if (!thread)
    return;
  if (thread->may_have_left)
    tasks_catch_up(thread);
  if (thread->may_have_left) // It has not, and goes on after the parts that ran elsewhere.
    log_switch(thread, task_running(thread));
  struct level *level = &thread->levels[thread->level_count];
  if (thread->depth == thread->base && (uint64_t)top > level->stack_top &&
      (uint64_t)top > thread->stack_bottom && (uint64_t)top <= thread->stack_top) {
    level->stack_top = (uint64_t)top;
    write_allocation(thread, MEMORY_STACK, thread->stack_bottom,
                     level->stack_top - thread->stack_bottom);
  }
  thread_leave(thread);
}

// The parts of an untied task may overlap, and libomp reports the completion on the thread that
// finishes last. The other one goes back to its suspended task without a callback.
void offspan_task_returned(void) {
  struct thread *thread = thread_enter_attached();
  if (!thread)
    return;
  if (thread->levels[thread->level_count].untied) {
    columns_write_footprint(thread); // So that the next access takes the slow path.
    thread->may_have_left = true;
  }
  thread_leave(thread);
}

void tasks_catch_up(struct thread *thread) {
  if (tasks_ask_runtime() != task_running(thread)) {
    log_switch(thread, task_suspended(thread));
    tasks_pop(thread);
  }
}
