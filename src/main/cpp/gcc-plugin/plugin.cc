// Offspan's instrumentation for gcc, g++ and gfortran.
//
// 1. While OpenMP's constructs are still whole, those that the runtime will not show are marked.
//    Loops get a call in each iteration.
// 2. Before any optimisation, each access of the source gets a marker: a call that names its bytes.
//    Regions keep a plain copy, for unrecorded runs.
// 3. The optimiser may move, merge or invent loads and stores, but leaves the markers as they are.
// 4. Before vectorisation, the markers of an affine loop become summaries that follow the loop.
// 5. The sanitizer's pass reports frames and atomics. Its calls for plain accesses are dropped.
// 6. Last, the remaining markers become code that adds their addresses to lists.
#include "function_copies.h"
#include "hooks.h"
#include "steps.h"

// Offspan's licence is Apache-2.0.
int plugin_is_GPL_compatible;

namespace offspan {
namespace {

using step_function = unsigned (*)(function *);

class step : public gimple_opt_pass {
public:
  step(const char *name, step_function run)
      : gimple_opt_pass({GIMPLE_PASS, name, OPTGROUP_NONE, TV_NONE, 0, 0, 0, 0, 0}, g), run(run) {}

  opt_pass *clone() override { return new step(name, run); }
  bool gate(function *fun) override { return sanitize_flags_p(SANITIZE_THREAD, fun->decl); }
  unsigned execute(function *fun) override { return run(fun); }

private:
  step_function run;
};

void update_ssa_form() {
  if (need_ssa_update_p(cfun))
    update_ssa(TODO_update_ssa);
}

void mark_function(function *fun, const independence &of_thread) {
  mark_accesses(fun, of_thread);
  for (const auto next : {mark_synchronisation, place_forks, mark_fortran_library}) {
    update_ssa_form();
    next(fun);
  }
  update_ssa_form();
}

// Runs once all functions are in SSA form, since it follows calls, and before any is inlined.
class marking_pass : public simple_ipa_opt_pass {
public:
  marking_pass()
      : simple_ipa_opt_pass(
            {SIMPLE_IPA_PASS, "offspan_marking", OPTGROUP_NONE, TV_NONE, 0, 0, 0, 0, 0}, g) {}

  bool gate(function * /*none*/) override { return !seen_error() && !in_lto_p; }

  unsigned execute(function * /*none*/) override {
    const plain_copies plain;
    with_independence([&](function *fun, const independence &of_thread) {
      mark_function(fun, of_thread);
      plain.choose_in(fun);
      update_ssa_form();
    });
    return 0;
  }
};

// Puts a step beside every instance of one of GCC's passes.
void place(const char *plugin, const char *name, step_function run, pass_positioning_ops side,
           const char *neighbour) {
  register_pass_info position{new step(name, run), neighbour, 0, side};
  register_callback(plugin, PLUGIN_PASS_MANAGER_SETUP, nullptr, &position);
}

} // namespace
} // namespace offspan

int plugin_init(plugin_name_args *info, plugin_gcc_version *version) {
  using namespace offspan;
  // GCC's own check also compares how it was configured, which conda rewrites in the headers alone.
  if (strcmp(version->basever, gcc_version.basever) != 0 ||
      strcmp(version->datestamp, gcc_version.datestamp) != 0)
    return 1;
  const char *plugin = info->base_name;
  keep_hooks_from_collector(plugin);
  register_callback(plugin, PLUGIN_START_UNIT, bypass_wrappers_of_own_calls, nullptr);
  place(plugin, "offspan_library", excuse_library_code, PASS_POS_INSERT_BEFORE, "omplower");
  place(plugin, "offspan_constructs", mark_constructs, PASS_POS_INSERT_BEFORE, "omplower");
  place(plugin, "offspan_copies", name_copies, PASS_POS_INSERT_AFTER, "omplower");
  place(plugin, "offspan_write_backs", drop_needless_write_backs, PASS_POS_INSERT_AFTER,
        "omplower");
  register_pass_info marking{new marking_pass, "build_ssa_passes", 1, PASS_POS_INSERT_AFTER};
  register_callback(plugin, PLUGIN_PASS_MANAGER_SETUP, nullptr, &marking);
  place(plugin, "offspan_early_private", drop_private_markers, PASS_POS_INSERT_AFTER, "ealias");
  place(plugin, "offspan_private", drop_private_markers, PASS_POS_INSERT_AFTER, "alias");
  place(plugin, "offspan_summaries", summarise_loops, PASS_POS_INSERT_BEFORE, "tsan");
  place(plugin, "offspan_sanitizer", edit_sanitizer_calls, PASS_POS_INSERT_AFTER, "tsan");
  place(plugin, "offspan_plain_sanitizer", edit_sanitizer_calls, PASS_POS_INSERT_AFTER, "tsan0");
  place(plugin, "offspan_lowering", lower_markers, PASS_POS_INSERT_BEFORE, "sanopt");
  return 0;
}
