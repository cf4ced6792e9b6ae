// Tells an update in place, as in `x += 1`, from a read that is acted on, as in `turn = ++count`.
#pragma once

#include "gcc.h"

namespace offspan {

// The one store that a loaded value ends in, if the function does nothing else with it.
gimple *only_destination(gimple *load);

// Whether two statements lie in one block, with nothing between them that may synchronise.
bool in_one_segment(gimple *first, const gimple *second);

} // namespace offspan
