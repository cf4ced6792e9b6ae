/* A deferred target region works on its own copy of a firstprivate array. */
#include <stdio.h>

int main(void) {
  int weights[4] = {1, 2, 3, 4}, sum = 0;
#pragma omp parallel num_threads(2)
#pragma omp single
  {
#pragma omp target nowait firstprivate(weights) map(tofrom : sum)
    for (int i = 0; i < 4; i++) sum += weights[i];
    weights[0] = 100;
#pragma omp taskwait
    sum += weights[0];
  }
  printf("%d\n", sum);
}
