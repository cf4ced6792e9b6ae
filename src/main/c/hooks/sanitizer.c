// The sanitizer's entry points for plain accesses, which code without a plugin calls.
#include "libc/binding.h"
#include "recorder/accesses.h"

#define HOOK(name, kind, size)                                                                     \
  __attribute__((aligned(32))) void name##size(const void *address) {                              \
    record_access(address, SHAPE(kind, size), CALLER);                                             \
  }

#define HOOKS(name, kind)                                                                          \
  HOOK(name, kind, 1)                                                                              \
  HOOK(name, kind, 2) HOOK(name, kind, 4) HOOK(name, kind, 8) HOOK(name, kind, 16)

HOOKS(__tsan_read, KIND_READ)
HOOKS(__tsan_write, KIND_WRITE)
HOOKS(__tsan_unaligned_read, KIND_READ)
HOOKS(__tsan_unaligned_write, KIND_WRITE)

void __tsan_read_range(const void *address, size_t bytes) {
  offspan_range(address, bytes, KIND_READ, CALLER);
}

void __tsan_write_range(const void *address, size_t bytes) {
  offspan_range(address, bytes, KIND_WRITE, CALLER);
}

void __tsan_vptr_read(void *const *table) { record_access(table, SHAPE(KIND_READ, 8), CALLER); }

// Destructors store the table that is there already, which harms nobody.
void __tsan_vptr_update(void *const *table, const void *next) {
  if (*table != next)
    record_access(table, SHAPE(KIND_WRITE, 8), CALLER);
}

void __tsan_init(void) { offspan_init(); }

// clang brackets a few of its own helpers with these. They are checked like any other code.
void __tsan_ignore_thread_begin(void) {}
void __tsan_ignore_thread_end(void) {}
