// Code that is compiled for ThreadSanitizer describes its own synchronisation to that tool, and
// with Offspan's compilers it believes that it is. The descriptions become the events that they
// stand for.
#pragma once

#include "recorder/accesses.h"
#include "recorder/atomics.h"
#include "recorder/events.h"
#include "recorder/mutexes.h"

// A program may bring its own definition of any of these.
#define ANNOTATION __attribute__((weak))

// An annotation often names a flag whose own stores are relaxed. Those must not undo the release,
// so it goes to a cell of its own, beyond all of the program's memory.
static inline const void *cell_of(const volatile void *address) {
  return (const void *)((uint64_t)address | 1ull << 60);
}

static inline void begin_ignoring(void) { offspan_ignore(true); }
static inline void end_ignoring(void) { offspan_ignore(false); }
