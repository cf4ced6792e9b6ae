// The entry points for gcc's code that libomp has, and from which the missing ones are made.
#pragma once

#include "recorder/process.h"

#include <stddef.h>

// A routine that libomp lacks. A program may bring its own, to build with any runtime.
#define SUPPLIED __attribute__((weak))

enum { TASK_DEPENDS = 8 };

EXPORTED void GOMP_task(void (*body)(void *), void *data, void (*copy)(void *, void *), long bytes,
                        long alignment, bool deferrable, unsigned flags, void **dependences,
                        int priority, void *detach);
EXPORTED void GOMP_taskwait(void);

static inline void do_nothing(void *data) { (void)data; }

// A task that only takes its place among the dependences, if there are any.
static inline void start_empty_task(bool deferrable, void **dependences) {
  if (dependences)
    GOMP_task(do_nothing, NULL, NULL, 0, 1, deferrable, TASK_DEPENDS, dependences, 0, NULL);
}
