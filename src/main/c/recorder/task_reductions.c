#include "recorder/task_reductions.h"

#include "recorder/events.h"

#include <omp-tools.h>

static struct level *running(void) {
  return offspan_self ? &offspan_self->levels[offspan_self->level_count] : NULL;
}

void offspan_task_reduction_begin(void) {
  if (running()) {
    running()->reduction = REDUCTION_BEGUN;
    offspan_event((struct event){.callback = EVENT_TASK_REDUCTION, .endpoint = ompt_scope_begin});
  }
}

void offspan_task_reduction_end(void) {
  if (running() && running()->reduction == REDUCTION_BEGUN)
    offspan_event((struct event){.callback = EVENT_TASK_REDUCTION, .endpoint = ompt_scope_end});
  if (running())
    running()->reduction = REDUCTION_NONE;
}

void offspan_task_reduction_after_wait(void) {
  if (running())
    running()->reduction = REDUCTION_AFTER_WAIT;
}

void task_reductions_waited(void) {
  if (running() && running()->reduction == REDUCTION_AFTER_WAIT)
    offspan_task_reduction_begin();
}
