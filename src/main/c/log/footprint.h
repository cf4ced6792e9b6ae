// Writes the accesses of the open segment into the log.
#pragma once

#include "log/log.h"

// Writes those that the sites hold as one or more records, and starts every site afresh.
void footprint_write(struct log *log);

// The same with the single accesses of the open lists, each of which must have just one row. This
// closes them.
void footprint_write_with_lists(struct log *log);
