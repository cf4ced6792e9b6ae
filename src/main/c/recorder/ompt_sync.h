// Barriers, waits, mutexes, reductions and flushes.
#pragma once

#include "recorder/callbacks.h"

void ompt_register_sync(ompt_set_callback_t set);
