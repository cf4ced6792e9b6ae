// Markers, and the other calls that the plugin adds.
#pragma once

#include "gcc.h"

#include <initializer_list>

namespace offspan {

enum class hook : unsigned char {
  access,
  range,
  summary,
  loop_summary,
  iteration,
  lane,
  loop_begin,
  loop_end,
  loop_unmarked,
  lanes_share,
  ordered_simd,
  atomic_begin,
  atomic_end,
  fence,
  section,
  single,
  masked,
  enter,
  thread_number,
  argument,
  array,
  region,
  open,
  describe,
  described,
  reported,
  count
};

// The recorder's variables `offspan_progress` and `__offspan_idle`.
tree progress_variable();
tree idle_variable();

// For what the recorder changes behind the optimiser's back.
tree volatile_memory(tree type, tree address, size_t offset);

bool is_instrumented(cgraph_node *function);

void keep_hooks_from_collector(const char *plugin);

// Appends a call of the recorder, and the statements that compute its arguments. Returns its
// result, if it has one.
tree call_hook(gimple_seq *out, location_t place, hook which,
               std::initializer_list<tree> arguments = {});

// The same before OpenMP's constructs are lowered, when a temporary must be declared within them.
void call_hook_in_construct(gimple_seq *out, location_t place, hook which,
                            std::initializer_list<tree> arguments);

bool calls(const gimple *statement, hook which);
bool calls_any_hook(const gimple *statement);

inline tree number(unsigned value) { return build_int_cst(unsigned_type_node, value); }

// A call that says which bytes the source touches. To the optimiser it has an effect that no load
// or store can see, so it stays in place and hinders neither.
struct marker {
  tree address;
  shape form;
  tree bytes;

  static bool is(const gimple *statement);
  static marker of(const gimple *call);

  void emit(gimple_seq *out, location_t place) const;

  // As a summary: the access is made `count` times, `stride` bytes apart. If that is once in each
  // iteration of an OpenMP loop, `first` is the number of the first; or else it is null.
  void emit_repeated(gimple_seq *out, location_t place, tree stride, tree count, tree first) const;
};

// Whether a statement calls the function of this name, be it as a built-in or not.
bool calls(const gimple *statement, const char *name);

// Whether this may log an event, and so end the segment; or may leave the function unannounced.
bool may_end_segment(gimple *statement);

// Places statements so that they run once another has completed.
void insert_after(gimple *statement, gimple_seq added);

void remove_statement(gimple *statement);

// The statements of a function as they are now, for a step that adds or removes some.
auto_vec<gimple *> statements_of(function *fun);

} // namespace offspan
