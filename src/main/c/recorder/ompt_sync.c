#include "recorder/ompt_sync.h"

#include "recorder/batches.h"
#include "recorder/gaps.h"
#include "recorder/task_reductions.h"

static void log_sync(ompt_sync_region_t kind, ompt_scope_endpoint_t endpoint, const void *pc) {
  offspan_event((struct event){.callback = EVENT_SYNC_REGION,
                               .kind = (uint8_t)kind,
                               .endpoint = (uint8_t)endpoint,
                               .pc = endpoint == ompt_scope_begin ? pc : NULL});
}

// A barrier that ends a region is left with no region.
static void pass_barrier(ompt_scope_endpoint_t endpoint, const ompt_data_t *region,
                         const void *pc) {
  struct thread *thread = thread_enter_attached();
  if (!thread)
    return;
  if (thread->levels[thread->level_count].outermost && endpoint == ompt_scope_begin)
    batches_reach_barrier(thread, pc);
  else if (thread->levels[thread->level_count].outermost && region)
    batches_leave_barrier(thread);
  thread_leave(thread);
}

static void on_sync_region(ompt_sync_region_t kind, ompt_scope_endpoint_t endpoint,
                           ompt_data_t *parallel, ompt_data_t *task, const void *pc) {
  if (kind != ompt_sync_region_taskgroup || endpoint == ompt_scope_begin)
    log_sync(kind, endpoint, pc);
  if (kind == ompt_sync_region_taskgroup || kind == ompt_sync_region_taskwait)
    return;
  // No later atomic write needs an earlier flush once all threads have met.
  if (offspan_self && offspan_self->level_count == 1)
    offspan_self->flushed = false;
  if (process_selects && kind != ompt_sync_region_reduction && !ends_region(kind))
    pass_barrier(endpoint, parallel, pc);
}

// A taskgroup ends for us with its wait, since task reductions are combined right after that.
static void on_sync_region_wait(ompt_sync_region_t kind, ompt_scope_endpoint_t endpoint,
                                ompt_data_t *parallel, ompt_data_t *task, const void *pc) {
  if (kind == ompt_sync_region_taskgroup && endpoint == ompt_scope_end) {
    log_sync(kind, endpoint, pc);
    task_reductions_waited();
  }
}

static void on_reduction(ompt_sync_region_t kind, ompt_scope_endpoint_t endpoint,
                         ompt_data_t *parallel, ompt_data_t *task, const void *pc) {
  offspan_event(
      (struct event){.callback = EVENT_REDUCTION, .endpoint = (uint8_t)endpoint, .pc = pc});
}

static void log_mutex(enum callback callback, ompt_mutex_t kind, ompt_wait_id_t id,
                      const void *pc) {
  offspan_event((struct event){.callback = callback, .kind = (uint8_t)kind, .id = id, .pc = pc});
}

static void on_mutex_acquired(ompt_mutex_t kind, ompt_wait_id_t id, const void *pc) {
  log_mutex(EVENT_MUTEX_ACQUIRED, kind, id, pc);
}

static void on_mutex_released(ompt_mutex_t kind, ompt_wait_id_t id, const void *pc) {
  log_mutex(EVENT_MUTEX_RELEASED, kind, id, NULL);
}

static void on_lock_init(ompt_mutex_t kind, unsigned hint, unsigned implementation,
                         ompt_wait_id_t id, const void *pc) {
  log_mutex(EVENT_LOCK_INIT, kind, id, pc);
}

static void on_lock_destroy(ompt_mutex_t kind, ompt_wait_id_t id, const void *pc) {
  log_mutex(EVENT_LOCK_DESTROY, kind, id, pc);
}

static void on_nest_lock(ompt_scope_endpoint_t endpoint, ompt_wait_id_t id, const void *pc) {
  offspan_event(
      (struct event){.callback = EVENT_NEST_LOCK, .endpoint = (uint8_t)endpoint, .id = id});
}

static void on_flush(ompt_data_t *thread, const void *pc) { offspan_flush(__ATOMIC_SEQ_CST, pc); }

void ompt_register_sync(ompt_set_callback_t set) {
  REGISTER(set, sync_region);
  REGISTER_AS(set, sync_region_wait, sync_region);
  REGISTER_AS(set, reduction, sync_region);
  REGISTER_AS(set, mutex_acquired, mutex);
  REGISTER_AS(set, mutex_released, mutex);
  REGISTER_AS(set, lock_init, mutex_acquire);
  REGISTER_AS(set, lock_destroy, mutex);
  REGISTER(set, nest_lock);
  REGISTER(set, flush);
}
