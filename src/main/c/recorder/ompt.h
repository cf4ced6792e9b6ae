// The OMPT tool. Each callback has one function, which logs it.
#pragma once

#include "recorder/api.h"

#include <omp-tools.h>

// Several of OMPT's signatures have parameters that we have no use for.
#pragma GCC diagnostic ignored "-Wunused-parameter"

// A runtime may leave out many callbacks. The journal names those that it will never make.
void ompt_note_answer(const char *callback, ompt_set_result_t answer);

// Registers on_NAME, having checked its type.
#define REGISTER_AS(set, name, type)                                                               \
  ompt_note_answer(                                                                                \
      #name, set(ompt_callback_##name, (ompt_callback_t)(ompt_callback_##type##_t){on_##name}))
#define REGISTER(set, name) REGISTER_AS(set, name, name)

// What we keep in a task's ompt_data_t: its id, above two flags.
enum { TASK_UNTIED = 1, TASK_UNEXPOSED = 2, TASK_ID_SHIFT = 2 };

// Logs the memory of the running task's private variables, which lies in the runtime's pool. That
// is put off until the task forks or creates another, since until then nobody else can see it.
void ompt_expose_task(struct thread *thread, ompt_data_t *task);

void ompt_register_regions(ompt_set_callback_t set);
void ompt_register_sync(ompt_set_callback_t set);
void ompt_register_tasks(ompt_set_callback_t set, ompt_function_lookup_t lookup);

// Our id of the task that the runtime is running on this thread.
uint64_t ompt_current_task(void);
