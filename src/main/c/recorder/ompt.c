// Attaches to the OpenMP runtime, and logs the callbacks that are about no construct of a team.
#include "recorder/accesses.h"
#include "recorder/modules.h"
#include "recorder/ompt_regions.h"
#include "recorder/ompt_sync.h"
#include "recorder/ompt_tasks.h"
#include "recorder/runtime.h"

static void on_thread_begin(ompt_thread_t type, ompt_data_t *thread) {
  offspan_event((struct event){.callback = EVENT_THREAD_BEGIN, .kind = (uint8_t)type});
}

static void on_thread_end(ompt_data_t *thread) {
  offspan_event((struct event){.callback = EVENT_THREAD_END});
}

static void on_target(ompt_target_t kind, ompt_scope_endpoint_t endpoint, int device,
                      ompt_data_t *task, ompt_id_t target, const void *pc) {
  offspan_event((struct event){.callback = EVENT_TARGET,
                               .kind = (uint8_t)kind,
                               .endpoint = (uint8_t)endpoint,
                               .value = (uint64_t)device,
                               .pc = pc});
}

// The numbers of omp_control_tool_t and omp_control_tool_result_t, which are in omp.h.
enum { CONTROL_START = 1, CONTROL_PAUSE, CONTROL_FLUSH, CONTROL_END };
enum { CONTROL_SUCCESS, CONTROL_IGNORED };

static int on_control_tool(uint64_t command, uint64_t modifier, void *argument, const void *pc) {
  static atomic_bool ended;
  if (command < CONTROL_START || command > CONTROL_END || ended)
    return CONTROL_IGNORED;
  if (command != CONTROL_FLUSH)
    accesses_paused = command != CONTROL_START;
  ended = command == CONTROL_END;
  offspan_event((struct event){.callback = EVENT_CONTROL_TOOL, .kind = (uint8_t)command, .pc = pc});
  return CONTROL_SUCCESS;
}

static int initialise(ompt_function_lookup_t lookup, int device, ompt_data_t *tool) {
  ompt_set_callback_t set = (ompt_set_callback_t)lookup("ompt_set_callback");
  REGISTER(set, thread_begin);
  REGISTER(set, thread_end);
  REGISTER(set, target);
  REGISTER(set, control_tool);
  ompt_register_regions(set);
  ompt_register_sync(set);
  ompt_register_tasks(set, lookup);
  return 1;
}

static void finalise(ompt_data_t *tool) { runtime_note_shutdown(); }

EXPORTED ompt_start_tool_result_t *ompt_start_tool(unsigned version, const char *runtime) {
  static ompt_start_tool_result_t tool = {initialise, finalise, {0}};
  // A forked child starts its runtime afresh. The callbacks then find out that it is not recorded.
  if (!process_start() && !*process_folder)
    return NULL;
  if (process_recording) {
    modules_scan();
    journal("ompt %s", runtime);
  }
  return &tool;
}
