// Marks OpenMP loops while their constructs are still whole.
#pragma once

#include "gcc.h"

namespace offspan {

// The attribute of a variable that an OpenMP loop counts its iterations with.
constexpr const char *iteration_variable = "offspan iteration variable";

// What lies around a statement, within the innermost region or task.
struct surroundings {
  std::vector<tree> variables;
  bool is_strict_taskloop = false; // That task is one whose clause fixes its iterations.
  bool in_unchunked_distribute = false;
};

// Marks a loop's beginning, its iterations and its end. Returns what is to take its place.
gimple *mark_loop(gomp_for *loop, const surroundings &around);

bool has_strict_clause(const gomp_for *taskloop);
bool is_unchunked_distribute(const gomp_for *loop);

// Appends what names to the recorder the local variables that the lanes of a simd loop share.
// Returns the variables that this needs around the loop.
tree mark_shared_by_lanes(gomp_for *simd, const surroundings &around, gimple_seq *out);

} // namespace offspan
