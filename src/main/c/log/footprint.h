// Writes the accesses of the open segment into the log.
#pragma once

#include "log/log.h"

// Writes them as one or more records, and starts every site afresh.
void footprint_write(struct log *log);
