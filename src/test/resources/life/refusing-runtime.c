// Plays an OpenMP runtime that has none of OMPT's optional callbacks for worksharing.
#include <omp-tools.h>
#include <string.h>

ompt_start_tool_result_t *ompt_start_tool(unsigned version, const char *runtime);

static ompt_set_result_t set(ompt_callbacks_t event, ompt_callback_t callback) {
  return event == ompt_callback_work || event == ompt_callback_dispatch ? ompt_set_never
                                                                        : ompt_set_always;
}

static ompt_interface_fn_t lookup(const char *name) {
  return strcmp(name, "ompt_set_callback") == 0 ? (ompt_interface_fn_t)set : NULL;
}

int main(void) {
  ompt_start_tool_result_t *tool = ompt_start_tool(201611, "refusing");
  return !tool->initialize(lookup, 0, &tool->tool_data);
}
