// The C library's functions that copy or fill memory.
#include "libc/wrap.h"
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

// clang's sanitizer calls these in place of the same three.
EXPORTED void *__tsan_memcpy(void *to, const void *from, size_t bytes) {
  copying(to, from, bytes, CALLER);
  return memcpy(to, from, bytes);
}

EXPORTED void *__tsan_memmove(void *to, const void *from, size_t bytes) {
  copying(to, from, bytes, CALLER);
  return memmove(to, from, bytes);
}

EXPORTED void *__tsan_memset(void *to, int byte, size_t bytes) {
  offspan_range(to, bytes, KIND_WRITE, CALLER);
  return memset(to, byte, bytes);
}
