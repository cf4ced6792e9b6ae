#include "hooks/atomics.h"

ATOMIC_HOOKS(8, uint8_t)
ATOMIC_HOOKS(16, uint16_t)
ATOMIC_HOOKS(32, uint32_t)
ATOMIC_HOOKS(64, uint64_t)

void __tsan_atomic_thread_fence(int order) {
  atomic_thread_fence(memory_order_seq_cst);
  if ((order & 7) != __ATOMIC_RELAXED)
    offspan_flush(order & 7, CALLER);
}

void __tsan_atomic_signal_fence(int order) { (void)order; }

// Our editing of clang's IR puts these around the atomics that the sanitizer leaves alone.
uint32_t __offspan_rmw_begin(const void *address, uint32_t size, int order) {
  return offspan_atomic_begin(
      &(struct atomic_access){address, CALLER, size, ATOMIC_UPDATE, order, false});
}

void __offspan_rmw_end(const void *address, uint32_t size, int order, uint32_t token) {
  offspan_atomic_end(&(struct atomic_access){address, CALLER, size, ATOMIC_UPDATE, order, false},
                     token);
}
