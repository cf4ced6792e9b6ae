// What follows a single block is its thread's own code again, and so is ordered with what preceded it.
#include <omp.h>

int own[64], once;

int main(void) {
#pragma omp parallel num_threads(4)
  {
#pragma omp for schedule(static) nowait
    for (int i = 0; i < 64; i++) own[i] = i;
#pragma omp single nowait
    once = 1;
#pragma omp for schedule(static)
    for (int i = 0; i < 64; i++) own[i] *= 2;
  }
  return 0;
}
