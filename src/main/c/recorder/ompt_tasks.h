// Explicit tasks and dependences.
#pragma once

#include "recorder/callbacks.h"

// Logs the memory of the running task's private variables, which lies in the runtime's pool. That
// is put off until the task forks or creates another, since until then nobody else can see it.
void ompt_expose_task(struct thread *thread, ompt_data_t *task);

void ompt_register_tasks(ompt_set_callback_t set, ompt_function_lookup_t lookup);
