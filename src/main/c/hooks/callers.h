// Wraps a function of the C++ library that calls malloc, free or pthread_create for its caller.
#pragma once

#include "hooks/wrap.h"

static inline struct thread *note_caller(const void *pc) {
  struct thread *thread = offspan_self;
  if (thread)
    thread->caller = pc;
  return thread;
}

static inline void forget_caller(struct thread **thread) {
  if (*thread)
    (*thread)->caller = NULL;
}

// Each takes up to three words, and we pass on three whichever it is.
#define WRAP_FOR_CALLER(name)                                                                      \
  WRAP(name, void *, (uintptr_t first, uintptr_t second, uintptr_t third)) {                       \
    struct thread *thread __attribute__((cleanup(forget_caller), unused)) = note_caller(CALLER);   \
    return __real_##name(first, second, third);                                                    \
  }
