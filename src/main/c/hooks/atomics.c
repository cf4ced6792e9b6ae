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

// The plugins put these around an atomic write or update, which the program then performs itself.
uint32_t __offspan_atomic_begin(const void *address, uint32_t size, enum atomic_operation operation,
                                int order) {
  struct atomic_access access = atomic_access_of(address, CALLER, size, operation, order);
  return atomics_are_left_out() ? 0 : offspan_atomic_begin(&access);
}

void __offspan_atomic_end(const void *address, uint32_t size, enum atomic_operation operation,
                          int order, uint32_t token) {
  struct atomic_access access = atomic_access_of(address, CALLER, size, operation, order);
  if (token & 1 || !atomics_are_left_out())
    offspan_atomic_end(&access, token);
}
