#include "recorder/library_calls.h"

#include "recorder/accesses.h"
#include "recorder/modules.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

// A thread without a frame runs a static library's code, whose synchronisation is not seen.
bool offspan_is_library_call(const void *pc) {
  return offspan_self && offspan_self->depth && module_kind_at(pc) == MODULE_INSTRUMENTED;
}

size_t offspan_text_bytes(uintptr_t string, size_t most) {
  size_t length =
      string ? strnlen((const char *)string, most < PTRDIFF_MAX ? most : PTRDIFF_MAX) : 0;
  return length < most ? length + 1 : most;
}

void offspan_library_access(uintptr_t address, size_t bytes, shape kind, const void *pc) {
  int saved_errno = errno;
  if (address && !module_has_constant_at(address))
    offspan_range((const void *)address, bytes, kind, pc);
  errno = saved_errno;
}

void offspan_hidden_state(uintptr_t address, size_t bytes, shape kind, const char *function,
                          const char *twin, const void *pc) {
  static _Atomic uint64_t noted[1 << 10];
  uint64_t key = mix(mix((uint64_t)pc, (uint64_t)function), address);
  _Atomic uint64_t *entry = &noted[key % (sizeof noted / sizeof *noted)];
  if (address && *entry != key) {
    journal("hidden_state %" PRIxPTR " %" PRIxPTR " %zx %s %s", (uintptr_t)pc, address, bytes,
            function, twin);
    *entry = key;
  }
  offspan_library_access(address, bytes, kind, pc);
}
