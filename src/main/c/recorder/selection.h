// Which batches the user wants recorded, by --sample, --only and --skip.
#pragma once

#include "recorder/thread.h"

// Whether a region may be recorded at all, and whether serial code may.
bool selection_admits(const struct place *region);
bool selection_admits_serial_code(void);

// Whether to record this execution of a batch, counted from 1.
bool selection_samples(uint64_t execution);
