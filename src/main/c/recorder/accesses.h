// The path of an access that is a call of the recorder: in code that is not optimised, in a
// library, or an atomic one.
#pragma once

#include "log/tiles.h"
#include "recorder/sites.h"

// Set while the program has asked, through omp_control_tool, that accesses be left out.
extern atomic_bool accesses_paused;

static inline bool accesses_are_left_out(const struct thread *thread) {
  return thread->ignoring || offspan_progress.wants < WANTS_ACCESSES ||
         atomic_load_explicit(&accesses_paused, memory_order_relaxed);
}

// Begins or ends a part of the calling thread's code whose accesses are none of the program's.
EXPORTED void offspan_ignore(bool begins);

// Records an access of the size that `shape` gives.
EXPORTED void offspan_miss(const volatile void *address, shape shape, const void *pc);

// Records an access of any size.
EXPORTED void offspan_range(const volatile void *address, size_t bytes, shape kind, const void *pc);

// As offspan_range, for a thread that is inside the recorder.
void access_range(struct thread *thread, uint64_t address, size_t bytes, shape shape,
                  const void *pc);

// Readies the thread for an access that it reports by a call. Says whether that is wanted.
bool access_begin(struct thread *thread, const void *pc);

// Deals with what comes by the million: a right guess, the last address once more, and an element
// of a tile that exists already. Returns the site, or SLOTS if the access was none of those.
static inline uint32_t access_quickly(struct thread *thread, uint64_t address, shape shape,
                                      uint64_t key) {
  uint32_t index = site_home(key);
  struct slot *slot = &thread->log.slots[index];
  if (UNLIKELY(slot->key != key)) {
    index = site_after(index, key);
    slot = &thread->log.slots[index];
    if (slot->key != key)
      return SLOTS;
  }
  uint64_t after = address + (uint64_t)slot->stride;
  if (slot->next == address || slot->next == after) {
    slot->next = after;
    return index;
  }
  uint64_t size = SHAPE_SIZE(shape);
  bool marked = slot->next == NO_PREDICTION && !(address & (size - 1)) && !thread->busy &&
                tiles_mark_known(&thread->log, index, address >> __builtin_ctzll(size));
  return marked ? index : SLOTS;
}

// Records an access of the size that `shape` gives.
static inline void record_access(const volatile void *address, shape shape, const void *pc) {
  struct thread *thread = offspan_self;
  int8_t wants = offspan_progress.wants;
  if (wants >= WANTS_PLACES && UNLIKELY(!thread || thread->in_iteration || wants == WANTS_PLACES ||
                                        access_quickly(thread, (uint64_t)address, shape,
                                                       thread->context ^ (uint64_t)pc) == SLOTS))
    offspan_miss(address, shape, pc);
}
