// Task reductions, of which each thread has a copy for all the tasks that it runs.
#include "recorder/task_reductions.h"

#include "hooks/wrap.h"

// A task asks for its thread's copy, as it might for its thread's number.
WRAP(__kmpc_task_reduction_get_th_data, void *, (int thread, void *group, void *item)) {
  offspan_thread_number(CALLER);
  return __real___kmpc_task_reduction_get_th_data(thread, group, item);
}

WRAP(GOMP_task_reduction_remap, void, (size_t count, size_t originals, void **items)) {
  offspan_thread_number(CALLER);
  __real_GOMP_task_reduction_remap(count, originals, items);
}

WRAP(__kmpc_taskred_modifier_init, void *,
     (void *place, int thread, int worksharing, int count, void *items)) {
  offspan_task_reduction_begin();
  void *group = __real___kmpc_taskred_modifier_init(place, thread, worksharing, count, items);
  offspan_task_reduction_end();
  return group;
}

WRAP(__kmpc_task_reduction_modifier_fini, void, (void *place, int thread, int worksharing)) {
  offspan_task_reduction_after_wait();
  __real___kmpc_task_reduction_modifier_fini(place, thread, worksharing);
  offspan_task_reduction_end();
}
