// Two buffers that trade places: as often as the argument says between regions, and within one.
#include <omp.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  int *old = calloc(2, sizeof *old), *next = calloc(2, sizeof *next);
  for (int step = atoi(argv[1]); step > 0; step--) {
#pragma omp parallel num_threads(2)
    next[omp_get_thread_num()] = old[0] + 1;
    int *spare = old;
    old = next;
    next = spare;
  }
  int *left = calloc(2, sizeof *left), *right = calloc(2, sizeof *right);
#pragma omp parallel num_threads(2)
  for (int step = 0; step < 2; step++) {
    left[omp_get_thread_num()] = right[0];
#pragma omp barrier
#pragma omp single
    {
      int *spare = left;
      left = right;
      right = spare;
    }
  }
  return left[0];
}
