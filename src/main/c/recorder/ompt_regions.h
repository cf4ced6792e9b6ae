// Parallel regions, their implicit tasks, and the work that those share.
//
// The thread that forks a region keeps its id. libomp hands out the wrong parallel_data for teams
// of one thread, in a league and with gcc.
#pragma once

#include "recorder/callbacks.h"

void ompt_register_regions(ompt_set_callback_t set);
