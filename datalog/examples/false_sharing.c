#include <omp.h>

/* Four counters in one cache line, and four that have a line each. */
_Alignas(64) long packed[4];
struct { _Alignas(64) long count; } padded[4];

int main(void) {
#pragma omp parallel num_threads(4)
  {
    int me = omp_get_thread_num();
    for (int i = 0; i < 1000; i++) {
      packed[me] += i;
      padded[me].count += i;
    }
  }
}
