#include "recorder/ompt_regions.h"

#include "recorder/batches.h"
#include "recorder/ompt_tasks.h"
#include "recorder/pointers.h"

#include <errno.h>

// What we keep in a region's ompt_data_t: its id, below a flag and the coverage that it began with.
enum { OUTERMOST_SHIFT = 61, COVERAGE_SHIFT = 62 };

static void on_parallel_begin(ompt_data_t *task, const ompt_frame_t *frame, ompt_data_t *parallel,
                              unsigned requested, int flags, const void *pc) {
  struct thread *thread = thread_enter();
  if (!thread) {
    process_note_unrecorded_work();
    return;
  }
  if (thread->region_count == NESTED_REGIONS - 1) {
    process_fail(EOVERFLOW, "following regions nested more than 1000 deep");
  } else {
    ompt_expose_task(thread, task);
    const void *entry = frame ? frame->enter_frame.ptr : NULL;
    uint64_t program_frames = (uint64_t)(entry ? entry : __builtin_frame_address(0));
    bool outermost = !thread->region_count && !thread->level_count;
    if (process_selects && outermost)
      batches_fork(thread, pc);
    if (!thread->region_count && thread->coverage != COVERS_NOTHING)
      pointers_before_fork(thread, program_frames);
    __auto_type region = &thread->regions[++thread->region_count];
    region->id = thread_new_id(thread);
    region->frame = program_frames;
    parallel->value = region->id | (uint64_t)outermost << OUTERMOST_SHIFT |
                      (uint64_t)thread->coverage << COVERAGE_SHIFT;
    region->league = (unsigned)flags & ompt_parallel_league;
    region->lone = thread->levels[thread->level_count].leads_team;
    log_event(thread, (struct event){.callback = EVENT_PARALLEL_BEGIN,
                                     .kind = region->league ? REGION_LEAGUE : REGION_TEAM,
                                     .id = region->id,
                                     .size = requested,
                                     .pc = pc});
  }
  thread_leave(thread);
}

static void on_parallel_end(ompt_data_t *parallel, ompt_data_t *task, int flags, const void *pc) {
  struct thread *thread = thread_enter();
  if (!thread)
    return;
  if (thread->region_count) {
    __auto_type region = &thread->regions[thread->region_count--];
    log_event(thread, (struct event){.callback = EVENT_PARALLEL_END,
                                     .kind = region->league ? REGION_LEAGUE : REGION_TEAM,
                                     .id = region->id});
    if (process_selects && !thread->region_count && !thread->level_count)
      batches_join(thread);
  }
  thread_leave(thread);
}

static void begin_implicit_task(struct thread *thread, ompt_data_t *parallel, ompt_data_t *task,
                                unsigned size, unsigned index, bool initial) {
  __auto_type own = &thread->regions[thread->region_count];
  bool primary = index == 0 && thread->region_count;
  uint64_t given = parallel ? parallel->value : 0;
  uint64_t region = primary ? own->id : given % (1ull << OUTERMOST_SHIFT);
  // A thread's own initial task is left out: the program's accesses begin before it does.
  if (!region)
    return;
  bool outermost =
      primary ? thread->region_count == 1 && !thread->level_count : given >> OUTERMOST_SHIFT & 1;
  if (process_selects)
    batches_enter_team(thread, region, (enum coverage)(given >> COVERAGE_SHIFT), outermost);
  uint64_t id = thread_new_id(thread);
  task->value = 0;
  unsigned members = primary && own->lone ? 1 : size;
  log_event(thread, (struct event){.callback = EVENT_IMPLICIT_TASK,
                                   .endpoint = ompt_scope_begin,
                                   .id = id,
                                   .related = region,
                                   .value = index,
                                   .size = members});
  tasks_push_implicit(thread, (struct level){.task = id,
                                             .outermost = outermost,
                                             .leads_team = initial,
                                             .alone = members == 1});
}

static void on_implicit_task(ompt_scope_endpoint_t endpoint, ompt_data_t *parallel,
                             ompt_data_t *task, unsigned size, unsigned index, int flags) {
  struct thread *thread = thread_enter();
  if (!thread)
    return;
  if (endpoint == ompt_scope_begin) {
    begin_implicit_task(thread, parallel, task, size, index, flags & ompt_task_initial);
  } else if (thread->level_count) {
    log_event(thread, (struct event){.callback = EVENT_IMPLICIT_TASK, .endpoint = ompt_scope_end});
    tasks_pop(thread);
  }
  thread_leave(thread);
}

static void on_work(ompt_work_t kind, ompt_scope_endpoint_t endpoint, ompt_data_t *parallel,
                    ompt_data_t *task, uint64_t count, const void *pc) {
  offspan_event((struct event){.callback = EVENT_WORK,
                               .kind = (uint8_t)kind,
                               .endpoint = (uint8_t)endpoint,
                               .size = count,
                               .pc = endpoint == ompt_scope_begin ? pc : NULL});
}

static void on_dispatch(ompt_data_t *parallel, ompt_data_t *task, ompt_dispatch_t kind,
                        ompt_data_t instance) {
  struct event event = {.callback = EVENT_DISPATCH, .kind = (uint8_t)kind};
  if (kind == ompt_dispatch_iteration) {
    event.value = instance.value;
    event.size = 1;
  } else if (kind != ompt_dispatch_section) {
    const uint64_t *chunk = instance.ptr; // An ompt_dispatch_chunk_t, which older headers lack.
    event.value = chunk[0];
    event.size = chunk[1];
  }
  offspan_event(event);
}

static void on_masked(ompt_scope_endpoint_t endpoint, ompt_data_t *parallel, ompt_data_t *task,
                      const void *pc) {
  offspan_event((struct event){.callback = EVENT_MASKED, .endpoint = (uint8_t)endpoint, .pc = pc});
}

static void on_cancel(ompt_data_t *task, int flags, const void *pc) {
  offspan_event((struct event){.callback = EVENT_CANCEL, .value = (unsigned)flags, .pc = pc});
}

void ompt_register_regions(ompt_set_callback_t set) {
  REGISTER(set, parallel_begin);
  REGISTER(set, parallel_end);
  REGISTER(set, implicit_task);
  REGISTER(set, work);
  REGISTER(set, dispatch);
  REGISTER(set, masked);
  REGISTER(set, cancel);
}
