// The C library's functions that copy or fill memory.
#include "hooks/wrap.h"
#include "recorder/accesses.h"

#include <string.h>

static void copying(void *to, const void *from, size_t bytes, const void *pc) {
  offspan_range(from, bytes, KIND_READ, pc);
  offspan_range(to, bytes, KIND_WRITE, pc);
}

// A plugin marks the source's own calls of the next three. In its code, any other is the
// optimiser's way to make accesses that have markers already.
static bool is_unmarked(void) {
  struct thread *thread = offspan_self;
  return thread && frame_at(thread, thread->depth)->sanitized;
}

WRAP(memcpy, void *, (void *to, const void *from, size_t bytes)) {
  if (is_unmarked())
    copying(to, from, bytes, CALLER);
  return __real_memcpy(to, from, bytes);
}

WRAP(memmove, void *, (void *to, const void *from, size_t bytes)) {
  if (is_unmarked())
    copying(to, from, bytes, CALLER);
  return __real_memmove(to, from, bytes);
}

WRAP(memset, void *, (void *to, int byte, size_t bytes)) {
  if (is_unmarked())
    offspan_range(to, bytes, KIND_WRITE, CALLER);
  return __real_memset(to, byte, bytes);
}

// clang's names for the same three.
__typeof__(memcpy) __tsan_memcpy __attribute__((alias("__wrap_memcpy")));
__typeof__(memmove) __tsan_memmove __attribute__((alias("__wrap_memmove")));
__typeof__(memset) __tsan_memset __attribute__((alias("__wrap_memset")));
