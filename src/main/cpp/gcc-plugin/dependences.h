// Describes a function in the terms of common/dependences.h. It must be in SSA form, and not yet
// optimised.
#pragma once

#include "gcc.h"

namespace offspan {

// Whether this is the body of a region or task, or has a loop that is more than `simd`.
bool has_parallel_work(function *fun);

// Gives each statement its position as its uid. A loop has that of the call that begins it.
Dependences dependences_of(function *fun, const TeamSizes &sizes);

TeamSizes team_sizes_in(const std::vector<cgraph_node *> &functions);

} // namespace offspan
