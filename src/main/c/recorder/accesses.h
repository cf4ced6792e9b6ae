// The slow path of an access.
#pragma once

#include "recorder/api.h"

// Set while the program has asked, through omp_control_tool, that accesses be left out.
extern atomic_bool accesses_paused;

// As offspan_range, for a thread that is inside the recorder.
void access_range(struct thread *thread, uint64_t address, size_t bytes, shape shape,
                  const void *pc);
