// The path of an access: the checks that instrumented modules make themselves, and the slow path.
#pragma once

#include "log/tiles.h"
#include "recorder/sites.h"

// Higher addresses are not the program's: the access is about to fault.
#define ADDRESS_LIMIT (1ull << 57)

// Set while the program has asked, through omp_control_tool, that accesses be left out.
extern atomic_bool accesses_paused;

static inline bool accesses_are_left_out(const struct thread *thread) {
  return thread->ignoring || atomic_load_explicit(&accesses_paused, memory_order_relaxed);
}

// Records an access of the size that `shape` gives. A key of 0 is worked out from `pc`.
EXPORTED void offspan_miss(const volatile void *address, shape shape, uint64_t key, const void *pc);

// Records an access of any size.
EXPORTED void offspan_range(const volatile void *address, size_t bytes, shape kind, const void *pc);

// As offspan_range, for a thread that is inside the recorder.
void access_range(struct thread *thread, uint64_t address, size_t bytes, shape shape,
                  const void *pc);

// The same for the accesses of a run. One history, `except`, may have them already.
void access_run(struct thread *thread, const struct run *run, shape shape, const void *pc,
                const struct history *except);

// The same for a list of accesses, each of the size that `shape` gives.
void access_list(struct thread *thread, const uint64_t *addresses, size_t count, shape shape,
                 const void *pc);

// Deals with what comes by the million: a right guess, the last address once more, and an element
// of a tile that exists already. Returns the site, or SLOTS if the access was none of those.
static inline uint32_t access_quickly_at(struct thread *thread, uint64_t address, shape shape,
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

static inline bool access_quickly(struct thread *thread, uint64_t address, shape shape,
                                  uint64_t key) {
  return access_quickly_at(thread, address, shape, key) != SLOTS;
}

// Records an access of the size that `shape` gives.
static inline void record_access(const volatile void *address, shape shape, const void *pc) {
  struct thread *thread = offspan_self;
  if (UNLIKELY(!thread || thread->in_iteration ||
               !access_quickly(thread, (uint64_t)address, shape, thread->context ^ (uint64_t)pc)))
    offspan_miss(address, shape, 0, pc);
}

// Deals with a loop that goes on where its last run ended, as those over the rows of a matrix do.
static inline bool extend_quickly(uint64_t address, uint64_t bytes, shape shape, const void *pc) {
  struct thread *thread = offspan_self;
  if (UNLIKELY(!thread || thread->busy || thread->in_iteration))
    return false;
  uint64_t key = site_key(thread, pc, shape);
  struct run *run = &thread->log.sites[site_home(key)].folded;
  if (thread->log.slots[site_home(key)].key != key || run->count != 1 ||
      run->address + run->length != address)
    return false;
  run->length += bytes;
  return true;
}
