// The plugins' entry points for plain accesses.
#include "recorder/accesses.h"

#include "recorder/library_calls.h"
#include "recorder/summaries.h"

void __offspan_access(const void *address, shape shape) { record_access(address, shape, CALLER); }

// For code that checks its own slots in line, under keys from __offspan_enter_window.
void __offspan_miss(const void *address, shape shape, uint64_t key) {
  struct thread *thread = offspan_self;
  if (UNLIKELY(!thread || thread->in_iteration ||
               !access_quickly(thread, (uint64_t)address, shape, key)))
    offspan_miss(address, shape, key, CALLER);
}

void __offspan_range(const void *address, shape shape, size_t bytes) {
  offspan_range(address, bytes, shape, CALLER);
}

void __offspan_summary(const void *address, shape shape, size_t bytes, int64_t stride0,
                       uint64_t count0, int64_t stride1, uint64_t count1, int64_t stride2,
                       uint64_t count2) {
  if ((uint64_t)stride0 == bytes && count1 == 1 && count2 == 1 && count0 <= UINT32_MAX) {
    if (!extend_quickly((uint64_t)address, bytes * count0, shape, CALLER))
      offspan_row(address, bytes * count0, shape, CALLER);
    return;
  }
  struct dimension loops[SUMMARY_DIMENSIONS] = {
      {stride0, count0}, {stride1, count1}, {stride2, count2}};
  offspan_summary(address, bytes, shape, loops, SUMMARY_DIMENSIONS, CALLER);
}

void __offspan_list(const uint64_t *addresses, shape shape, size_t count) {
  offspan_list(addresses, count, shape, CALLER);
}

// For an argument of a library's function, which may be absent or a constant.
void __offspan_argument(const void *address, shape kind, size_t bytes) {
  offspan_library_access((uintptr_t)address, bytes, kind, CALLER);
}
