// gcc's entry points for the directives of OpenMP 5.1 and later that libomp lacks.
#include "hooks/gomp.h"

#include "recorder/heap.h"

#include <stdio.h>
#include <stdlib.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"

enum { STATIC_SCHEDULE = 1, INTEROP_NOWAIT = 1 };

EXPORTED bool GOMP_loop_start(long start, long end, long step, long schedule, long chunk,
                              long *first, long *last, uintptr_t *reductions, void **scratch);

// In libgomp's words, since a program's tests may expect them. C's strings come without a length.
static void report(const char *kind, const char *message, size_t length) {
  fprintf(stderr, "\nlibgomp: %serror directive encountered%s%.*s\n", kind, message ? ": " : "",
          length > INT32_MAX ? INT32_MAX : (int)length, message ? message : "");
}

void GOMP_warning(const char *message, size_t length) { report("", message, length); }

void GOMP_error(const char *message, size_t length) {
  report("fatal error: ", message, length);
  exit(EXIT_FAILURE);
}

void GOMP_taskwait_depend_nowait(void **dependences) { start_empty_task(true, dependences); }

// `scope` needs the runtime only for task reductions. gcc begins those of a static loop like this.
void GOMP_scope_start(uintptr_t *reductions) {
  GOMP_loop_start(0, 1, 1, STATIC_SCHEDULE, 0, NULL, NULL, reductions, NULL);
}

// The host has no foreign runtime, so every object is omp_interop_none.
void GOMP_interop(int device, int initialised, void ***to_initialise, const int *types,
                  const char **preferences, int used, void **to_use, int destroyed,
                  void ***to_destroy, unsigned flags, void **dependences) {
  start_empty_task(flags & INTEROP_NOWAIT, dependences);
  for (int i = 0; i < initialised; i++)
    *to_initialise[i] = NULL;
  for (int i = 0; i < destroyed; i++)
    *to_destroy[i] = NULL;
}

// After Fortran's `allocators`, gfortran asks once, when it frees a block, where that came from.
void GOMP_add_alloc(void *block) { offspan_swap_block_mark(block, true); }
bool GOMP_is_alloc(void *block) { return offspan_swap_block_mark(block, false); }
