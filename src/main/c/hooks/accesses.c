// The plugins' entry points for plain accesses.
#include "recorder/accesses.h"

#include "recorder/library_calls.h"
#include "recorder/lists.h"
#include "recorder/summaries.h"

void __offspan_access(const void *address, shape shape) { record_access(address, shape, CALLER); }

void __offspan_range(const void *address, shape shape, size_t bytes) {
  offspan_range(address, bytes, shape, CALLER);
}

void __offspan_summary(const void *address, shape shape, size_t bytes, int64_t stride0,
                       uint64_t count0, int64_t stride1, uint64_t count1, int64_t stride2,
                       uint64_t count2) {
  struct dimension loops[SUMMARY_DIMENSIONS] = {
      {stride0, count0}, {stride1, count1}, {stride2, count2}};
  offspan_summary(address, bytes, shape, loops, SUMMARY_DIMENSIONS, CALLER);
}

// In optimised code, these stand in for those three. log/interface.h has the protocol.
uint64_t *__offspan_open(struct list *list, uint64_t key) { return offspan_open(list, key); }

void __offspan_describe(shape shape, uint32_t columns, uint64_t offset) {
  offspan_describe(shape, columns, offset, CALLER);
}

uint64_t *__offspan_described(int8_t *gate) { return offspan_described(gate); }

// Follows the calls that stay calls there, which have a gate too.
void __offspan_reported(int8_t *gate) {
  if (offspan_progress.wants == WANTS_PLACES)
    *gate = WANTS_PLACES;
}

// For an argument of a library's function, which may be absent or a constant.
void __offspan_argument(const void *address, shape kind, size_t bytes) {
  if (offspan_progress.wants >= WANTS_PLACES)
    offspan_library_access((uintptr_t)address, bytes, kind, CALLER);
}
