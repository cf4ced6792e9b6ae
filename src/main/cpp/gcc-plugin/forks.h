// The calls that start a region or a task.
#pragma once

#include "gcc.h"

namespace offspan {

// The body of a construct, if this statement hands it to the runtime.
tree outlined_body(const gimple *statement);

} // namespace offspan
