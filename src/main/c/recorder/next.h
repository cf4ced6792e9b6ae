// Finds the function that one of ours stands in front of, which need not be the C library's.
#pragma once

#include "recorder/process.h"

#include <dlfcn.h>

// dlsym may itself allocate or free. It copes with being told that there is no memory.
static inline void *find_next(const char *name) {
  static __thread volatile bool finding;
  if (finding)
    return NULL;
  finding = true;
  void *function = dlsym(RTLD_NEXT, name);
  finding = false;
  return function;
}

#define NEXT(name)                                                                                 \
  ({                                                                                               \
    static __typeof__(name) *_Atomic next;                                                         \
    if (UNLIKELY(!next))                                                                           \
      next = find_next(#name);                                                                     \
    (__typeof__(name) *)next;                                                                      \
  })
