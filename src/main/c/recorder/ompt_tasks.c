#include "recorder/ompt_tasks.h"

static ompt_get_task_info_t get_task_info;
static ompt_get_task_memory_t get_task_memory;

// ompt_task_taskwait, ompt_taskwait_complete and ompt_dependence_type_out_all_memory, which older
// headers lack.
enum { STANDS_FOR_WAIT = 0x10, WAIT_COMPLETE = 8, INOUTSET = 7, ALL_MEMORY = 34 };

// What we keep in a task's ompt_data_t: its id, above some flags.
enum { TASK_UNTIED = 1, TASK_UNEXPOSED = 2, TASK_UNDEFERRED = 4, TASK_OF_UNTIED = 8 };
enum { TASK_ID_SHIFT = 4 };

// Once any thread has fulfilled an event, any task's end may depend on that.
static atomic_bool has_fulfilled;

// Whether a task, or one that it depends on, may have been begun or created on another thread.
static bool may_have_moved(const ompt_data_t *task) {
  return has_fulfilled || (task && task->value & (TASK_UNTIED | TASK_OF_UNTIED));
}

// Implicit tasks and waits for dependences carry no id. libomp keeps the data of both in one place
// for each thread, and asserts at every such wait that this is empty.
static uint64_t id_of(const ompt_data_t *task) {
  if (!task || !offspan_self)
    return 0;
  return task->value ? task->value >> TASK_ID_SHIFT
                     : offspan_self->levels[offspan_self->level_count].member;
}

static uint64_t latest_wait(void) {
  return offspan_self ? offspan_self->levels[offspan_self->level_count].waiting : 0;
}

static uint64_t current_task(void) {
  ompt_data_t *task = NULL;
  get_task_info(0, NULL, &task, NULL, NULL, NULL);
  return id_of(task);
}

void ompt_expose_task(struct thread *thread, ompt_data_t *task) {
  if (!task || !(task->value & TASK_UNEXPOSED))
    return;
  task->value &= ~(uint64_t)TASK_UNEXPOSED;
  void *data = NULL;
  size_t bytes = 0;
  get_task_memory(&data, &bytes, 0); // Its result says only whether more blocks follow.
  if (bytes)
    log_event(thread, (struct event){.callback = EVENT_ALLOCATE,
                                     .kind = MEMORY_TASK,
                                     .id = (uint64_t)data,
                                     .size = bytes});
}

static void on_task_create(ompt_data_t *creator, const ompt_frame_t *frame, ompt_data_t *task,
                           int flags, int has_dependences, const void *pc) {
  struct thread *thread = thread_is_in_gap() ? NULL : thread_enter();
  if (!thread)
    return;
  ompt_expose_task(thread, creator);
  uint64_t id = thread_new_id(thread);

  log_event(
      thread,
      (struct event){.callback = EVENT_TASK_CREATE, .id = id, .value = (unsigned)flags, .pc = pc});
  if (flags & STANDS_FOR_WAIT)
    thread->levels[thread->level_count].waiting = id;
  else
    task->value = id << TASK_ID_SHIFT | TASK_UNEXPOSED |
                  (flags & ompt_task_untied ? TASK_UNTIED : 0) |
                  (thread->levels[thread->level_count].untied ? TASK_OF_UNTIED : 0) |
                  (flags & ompt_task_undeferred ? TASK_UNDEFERRED : 0);
  thread_leave(thread);
}

static void on_task_schedule(ompt_data_t *prior, ompt_task_status_t status, ompt_data_t *next) {
  struct thread *thread = thread_is_in_gap() ? NULL : thread_enter();
  if (!thread)
    return;
  if (status == ompt_task_early_fulfill && !has_fulfilled)
    has_fulfilled = true;
  bool leaves =
      status == ompt_task_complete || status == ompt_task_cancel || status == ompt_task_detach;
  bool switches = status == ompt_task_switch || status == ompt_task_yield;
  // An untied task announces its leave too soon: it may yet run its destructors on this thread.
  if (switches && thread->level_count && id_of(prior) == task_running(thread) &&
      id_of(next) == task_suspended(thread)) {
    thread_leave(thread);
    return;
  }
  if (thread->may_have_left && leaves && id_of(prior) == task_running(thread))
    thread->may_have_left = false;
  else if (thread->may_have_left)
    tasks_catch_up(thread);

  // libomp's idea of the next task is stale after an untied one, so say what we know to be so.
  bool returns = leaves && id_of(prior) == task_running(thread);
  bool starts = switches && id_of(next) != task_running(thread);
  uint64_t then = returns ? task_suspended(thread) : starts ? id_of(next) : task_running(thread);
  log_event(thread,
            (struct event){.callback = EVENT_TASK_SCHEDULE,
                           .kind = (uint8_t)status,
                           .id = (int)status == WAIT_COMPLETE ? latest_wait() : id_of(prior),
                           .related = then,
                           .follows_all = may_have_moved(prior) || may_have_moved(next)});
  if (returns)
    tasks_pop(thread);
  else if (starts)
    tasks_push_explicit(thread, (struct level){.task = then,
                                               .untied = next->value & TASK_UNTIED,
                                               .alone = next->value & TASK_UNDEFERRED});
  thread_leave(thread);
}

// A doacross dependence arrives as one entry for each loop of the nest. They name one iteration.
static void log_iteration(const ompt_dependence_t *vector, int loops) {
  uint64_t iteration = vector[0].variable.value;
  for (int i = 1; i < loops; i++)
    iteration = mix(iteration, vector[i].variable.value);
  offspan_event((struct event){.callback = EVENT_DEPENDENCES,
                               .kind = (uint8_t)vector[0].dependence_type,
                               .id = offspan_self ? task_running(offspan_self) : 0,
                               .value = iteration});
}

static uint8_t declared_kind(const ompt_dependence_t *dependence, const uintptr_t *sets) {
  for (; sets && *sets; sets++)
    if (*sets == dependence->variable.value)
      return INOUTSET;
  return (uint8_t)dependence->dependence_type;
}

static void on_dependences(ompt_data_t *task, const ompt_dependence_t *dependences, int count) {
  if (count && (dependences[0].dependence_type == ompt_dependence_type_source ||
                dependences[0].dependence_type == ompt_dependence_type_sink)) {
    log_iteration(dependences, count);
    return;
  }
  const uintptr_t *sets = offspan_self ? offspan_self->inout_sets : NULL;
  if (sets)
    offspan_self->inout_sets = NULL;
  for (int i = 0; i < count; i++) {
    uint64_t address = dependences[i].variable.value;
    // For a wait, libomp gives omp_all_memory no type of its own.
    bool all = !task->value && (address == 0 || address == UINT64_MAX);
    offspan_event((struct event){.callback = EVENT_DEPENDENCES,
                                 .kind = all ? ALL_MEMORY : declared_kind(&dependences[i], sets),
                                 .id = task->value ? id_of(task) : latest_wait(),
                                 .value = address});
  }
}

void ompt_register_tasks(ompt_set_callback_t set, ompt_function_lookup_t lookup) {
  get_task_info = (ompt_get_task_info_t)lookup("ompt_get_task_info");
  get_task_memory = (ompt_get_task_memory_t)lookup("ompt_get_task_memory");
  tasks_ask_runtime = current_task;
  REGISTER(set, task_create);
  REGISTER(set, task_schedule);
  REGISTER(set, dependences);
}
