// Numbers the sites of a thread by their slots, and describes each in the log when it is new.
#pragma once

#include "recorder/thread.h"

// A thread that has more numbers them afresh. No two calls lie closer than KEY_STEP bytes.
enum { MOST_SITES = SLOTS / 4, KEY_STEP = 4 };

static inline uint64_t site_key(const struct thread *thread, const void *pc, shape shape) {
  // One call, to memcpy for instance, can be several sites whose size varies.
  uint64_t salt = SHAPE_SIZE(shape) ? 0 : (uint64_t)(shape + 1) << 56;
  return thread->context ^ (uint64_t)pc ^ salt;
}

// The sites of one function get different slots.
static inline uint32_t site_home(uint64_t key) { return key / KEY_STEP % SLOTS; }

uint32_t site_define(struct thread *thread, uint64_t key, const void *pc, shape shape);

// Starts to number the sites afresh now, unless so many more can be defined without that.
void sites_reserve(struct thread *thread, uint32_t sites);

// Where to look for a site if the slot `at` is another's. A function's sites have their homes side
// by side, so steps of one would walk through all of them. An odd step reaches every slot.
static inline uint32_t site_after(uint32_t at, uint64_t key) {
  return (at + ((uint32_t)(key / (KEY_STEP * SLOTS)) | 1)) % SLOTS;
}

// The site of an instruction under the thread's present call stack.
static inline uint32_t site_of(struct thread *thread, uint64_t key, const void *pc, shape shape) {
  for (uint32_t at = site_home(key); thread->log.slots[at].key; at = site_after(at, key))
    if (thread->log.slots[at].key == key)
      return at;
  return site_define(thread, key, pc, shape);
}
