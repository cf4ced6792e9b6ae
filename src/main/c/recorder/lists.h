// Gives optimised code the lists in which it notes its accesses. log/interface.h has the protocol.
#pragma once

#include "recorder/thread.h"

// The lists of one function under one call stack, and their key.
struct window {
  struct list *lists;
  uint64_t key;
};

static inline uint32_t window_home(uint64_t key) { return (uint32_t)(key >> 32) % WINDOWS; }

// The key differs once the lists have been handed out anew, and is never 0.
static inline struct window window_at(const struct thread *thread, uint32_t place) {
  return (struct window){thread->windows[place].lists,
                         thread->windows[place].key + 2 * thread->used.list_generation};
}

// Takes an odd number that stands for the function and its call stack. Returns no lists if the
// recorder is busy.
EXPORTED struct window offspan_window(uint64_t function, uint32_t lists);

// These return where the next row goes. The first returns null if the group is to be described.
EXPORTED uint64_t *offspan_open(struct list *list, uint64_t key);
EXPORTED void offspan_describe(shape shape, uint32_t columns, uint64_t offset, const void *pc);
EXPORTED uint64_t *offspan_described(int8_t *gate);
