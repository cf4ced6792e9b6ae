// What the files of the OMPT tool share. Each callback has one function, which logs it.
#pragma once

#include "recorder/events.h"

#include <omp-tools.h>

// Several of OMPT's signatures have parameters that we have no use for.
#pragma GCC diagnostic ignored "-Wunused-parameter"

// A runtime may leave out many callbacks. The journal names those that it will never make.
static inline void ompt_note_answer(const char *callback, ompt_set_result_t answer) {
  if (process_recording && (answer == ompt_set_error || answer == ompt_set_never))
    journal("refused %s", callback);
}

// Registers on_NAME, having checked its type.
#define REGISTER_AS(set, name, type)                                                               \
  ompt_note_answer(                                                                                \
      #name, set(ompt_callback_##name, (ompt_callback_t)(ompt_callback_##type##_t){on_##name}))
#define REGISTER(set, name) REGISTER_AS(set, name, name)
