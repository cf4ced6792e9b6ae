// Numbers the sites of a thread by their slots, and describes each in the log when it is new.
#pragma once

#include "recorder/api.h"

uint32_t site_define(struct thread *thread, uint64_t key, const void *pc, shape shape);

// The site of an instruction under the thread's present call stack.
static inline uint32_t site_of(struct thread *thread, uint64_t key, const void *pc, shape shape) {
  for (uint32_t at = site_home(key); thread->log.slots[at].key; at = (at + 1) % SLOTS)
    if (thread->log.slots[at].key == key)
      return at;
  return site_define(thread, key, pc, shape);
}
