// Starts to record a thread, the first time that it does something worth recording.
#pragma once

#include "recorder/thread.h"

// Returns null if the calling thread is not to be recorded.
EXPORTED struct thread *offspan_attach(void);

// As thread_enter_attached, but attaches the thread if need be.
static inline struct thread *thread_enter(void) {
  return offspan_self || offspan_attach() ? thread_enter_attached() : NULL;
}

// libstdc++ may come only with a library that is loaded late, as by Python.
void attach_find_standard_streams(void);
