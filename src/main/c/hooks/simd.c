// The marks that the LLVM plugin puts in clang's `omp simd` loops.
#include "recorder/simd.h"

EXPORTED int omp_get_max_threads(void);

// A variable that is passed here has left its function, so its accesses get markers.
void __offspan_simd_shares(const void *variable) { (void)variable; }

void __offspan_simd_begin(unsigned lanes) {
  if (offspan_self && offspan_simd_wanted(CALLER)) {
    omp_get_max_threads(); // Starts the runtime, for which a simd loop has no other use.
    offspan_simd_begin(lanes, CALLER);
  }
}

void __offspan_simd_lane(void) {
  if (UNLIKELY(offspan_self && offspan_self->simd.lanes))
    offspan_simd_lane();
}

void __offspan_simd_end(void) {
  while (offspan_self && offspan_self->simd.lanes)
    offspan_simd_lane();
}
