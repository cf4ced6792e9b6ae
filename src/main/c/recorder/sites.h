// Numbers the sites of a thread by their slots, and describes each in the log when it is new.
#pragma once

#include "recorder/api.h"

uint32_t site_define(struct thread *thread, uint64_t key, const void *pc, shape shape);

// Where to look for a site if the slot `at` is another's. A function's sites have their homes side
// by side, so steps of one would walk through all of them. An odd step reaches every slot.
static inline uint32_t site_after(uint32_t at, uint64_t key) {
  return (at + ((uint32_t)(key / (4 * SLOTS)) | 1)) % SLOTS;
}

// The site of an instruction under the thread's present call stack.
static inline uint32_t site_of(struct thread *thread, uint64_t key, const void *pc, shape shape) {
  for (uint32_t at = site_home(key); thread->log.slots[at].key; at = site_after(at, key))
    if (thread->log.slots[at].key == key)
      return at;
  return site_define(thread, key, pc, shape);
}
