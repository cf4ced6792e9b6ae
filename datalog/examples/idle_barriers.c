#include <omp.h>

double left[4], right[4], sum[4];

int main(void) {
#pragma omp parallel num_threads(4)
  {
    int me = omp_get_thread_num();
    left[me] = me;
#pragma omp barrier
    right[me] = 2 * left[me];
#pragma omp barrier
    sum[me] = right[(me + 1) % 4];
  }
}
