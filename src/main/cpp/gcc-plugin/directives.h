// The source lines of OpenMP directives.
#pragma once

#include "gcc.h"

namespace offspan {

// If a location is that of a directive, the line of the statement that it governs; or else itself.
location_t governed_statement(location_t place);

} // namespace offspan
