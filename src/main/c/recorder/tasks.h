// The tasks that are stacked on a thread. Each has call stacks and stack memory of its own.
#pragma once

#include "recorder/api.h"

// Sets up a new thread, which runs its own code until a task begins.
void tasks_start(struct thread *thread);

void tasks_push(struct thread *thread, uint64_t task, bool untied);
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
