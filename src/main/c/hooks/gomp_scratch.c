// gcc asks its runtime for zeroed memory that a team shares during one construct, for `inscan`
// reductions and conditional `lastprivate`. libomp refuses, so one thread allocates it for all.
#include "hooks/wrap.h"

EXPORTED void *GOMP_single_copy_start(void);
EXPORTED void GOMP_single_copy_end(void *data);
EXPORTED int omp_get_level(void);
EXPORTED void *kmp_calloc(size_t count, size_t bytes);
EXPORTED void kmp_free(void *block);

enum { LEVELS = 16 };

// On entry, `scratch` holds the bytes that are wanted.
static void share(void **scratch) {
  static __thread void *latest[LEVELS];
  void *block = GOMP_single_copy_start();
  if (!block) {
    block = kmp_calloc(1, (size_t)*scratch + 1);
    GOMP_single_copy_end(block);
    // That was a barrier, so nobody is still in the last construct of this level.
    int level = omp_get_level();
    if (level < LEVELS) {
      kmp_free(latest[level]);
      latest[level] = block;
    }
  }
  *scratch = block;
}

#define LIST(...) __VA_ARGS__

// The last parameter asks for the memory. The others are passed on as words.
#define WRAP_START(name, parameters, arguments)                                                    \
  WRAP(name, long, (LIST parameters, void **scratch)) {                                            \
    if (scratch)                                                                                   \
      share(scratch);                                                                              \
    return __real_##name(LIST arguments, NULL);                                                    \
  }

#define SEVEN long a, long b, long c, long d, long e, long f, long g

WRAP_START(GOMP_sections2_start, (long a, long b), (a, b))
WRAP_START(GOMP_loop_doacross_start, (SEVEN), (a, b, c, d, e, f, g))
WRAP_START(GOMP_loop_ull_doacross_start, (SEVEN), (a, b, c, d, e, f, g))
WRAP_START(GOMP_loop_start, (SEVEN, long h), (a, b, c, d, e, f, g, h))
WRAP_START(GOMP_loop_ordered_start, (SEVEN, long h), (a, b, c, d, e, f, g, h))
WRAP_START(GOMP_loop_ull_start, (SEVEN, long h, long i), (a, b, c, d, e, f, g, h, i))
WRAP_START(GOMP_loop_ull_ordered_start, (SEVEN, long h, long i), (a, b, c, d, e, f, g, h, i))
