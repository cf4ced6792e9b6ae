// OpenMP's allocators carve the program's blocks out of the runtime's own memory.
#include "hooks/wrap.h"
#include "recorder/heap.h"

// Every variant takes up to four words, and we pass on four whichever it is.
#define WRAP_ALLOCATE(name, bytes)                                                                 \
  WRAP(name, void *, (uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d)) {                       \
    void *block = __real_##name(a, b, c, d);                                                       \
    if (block)                                                                                     \
      offspan_allocated(block, bytes, CALLER);                                                     \
    return block;                                                                                  \
  }

// The size is not known here, so only the first byte counts as written.
#define WRAP_FREE(name, block)                                                                     \
  WRAP(name, void, (void *a, void *b, void *c)) {                                                  \
    if (block)                                                                                     \
      offspan_freeing(block, 1, CALLER);                                                           \
    __real_##name(a, b, c);                                                                        \
  }

WRAP_ALLOCATE(omp_alloc, a)
WRAP_ALLOCATE(omp_aligned_alloc, b)
WRAP_ALLOCATE(omp_calloc, (a * b))
WRAP_ALLOCATE(omp_aligned_calloc, (b * c))
WRAP_ALLOCATE(omp_realloc, b)
WRAP_ALLOCATE(__kmpc_alloc, b)
WRAP_ALLOCATE(__kmpc_aligned_alloc, c)
WRAP_ALLOCATE(GOMP_alloc, b)
WRAP_FREE(omp_free, a)
WRAP_FREE(GOMP_free, a)
WRAP_FREE(__kmpc_free, b)
