// The tasks that are stacked on a thread. Each has call stacks and stack memory of its own.
#pragma once

#include "recorder/thread.h"

// Set by the OMPT tool: our id of the task that the runtime is running on the calling thread.
extern uint64_t (*tasks_ask_runtime)(void);

// Of `task`, only the id and what is known at its start need be filled in.
void tasks_push_implicit(struct thread *thread, struct level task);
void tasks_push_explicit(struct thread *thread, struct level task);
void tasks_pop(struct thread *thread);

// The task that is running, and the one that it suspended; 0 for the thread's own code.
static inline uint64_t task_running(const struct thread *thread) {
  return thread->levels[thread->level_count].task;
}

static inline uint64_t task_suspended(const struct thread *thread) {
  return thread->level_count ? thread->levels[thread->level_count - 1].task : 0;
}

// Logs the switch away from an untied task, if the runtime has made it in silence.
void tasks_catch_up(struct thread *thread);

// Another task or unit runs from here on. What was logged once for the last must be logged again.
static inline void strand_changed(struct thread *thread) {
  thread->strand++;
  thread->asked_number = false;
}

// The running task has entered its outermost function, whose frame lies below `top`, or left it.
EXPORTED void offspan_task_entered(const void *top);
EXPORTED void offspan_task_returned(void);
