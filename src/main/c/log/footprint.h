// Writes the accesses of the open segment into the log.
#pragma once

#include "log/log.h"

// Writes them as one or more records, and starts every site afresh.
void footprint_write(struct log *log);

// Makes writer and reader forget the footprints that a record could otherwise just repeat.
void footprint_forget(struct log *log);
