// Atomics that need libatomic. They are apart, so that only programs with some link it.
#include "hooks/atomics.h"
#include "hooks/wrap.h"

#ifdef __clang__
#pragma clang diagnostic ignored "-Watomic-alignment"
#endif

ATOMIC_HOOKS(128, __uint128_t)

// clang calls these for `omp atomic` on long double and complex numbers.
WRAP(__atomic_load, void, (size_t size, void *address, void *value, int order)) {
  ATOMICALLY(ATOMIC_LOAD, size, __real___atomic_load(size, address, value, order));
}

WRAP(__atomic_store, void, (size_t size, void *address, void *value, int order)) {
  ATOMICALLY(ATOMIC_STORE, size, __real___atomic_store(size, address, value, order));
}

WRAP(__atomic_exchange, void, (size_t size, void *address, void *value, void *old, int order)) {
  ATOMICALLY(ATOMIC_UPDATE, size, __real___atomic_exchange(size, address, value, old, order));
}

WRAP(__atomic_compare_exchange, bool,
     (size_t size, void *address, void *expected, void *desired, int order, int on_failure)) {
  COMPARING(size,
            __real___atomic_compare_exchange(size, address, expected, desired, order, on_failure));
  return swapped;
}
