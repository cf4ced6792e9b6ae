/* Each race shows in one barrier interval only, among many clean ones of several kinds. */
#include <stdlib.h>

int first, second, third, fourth, fifth, cells[64];

static void clean_intervals(void) {
  for (int round = 0; round < 4; round++) {
#pragma omp for
    for (int i = 0; i < 64; i++) cells[i] += round;
#pragma omp single
    for (int i = 0; i < 4; i++) {
#pragma omp task
      free(calloc(1 + cells[i], 8));
    }
  }
}

int main(void) {
  int *block = malloc(sizeof *block);
#pragma omp parallel num_threads(3)
  {
    first = 1; // race: first
#pragma omp barrier
    clean_intervals();
    *block = 1; // race: block
#pragma omp barrier
    clean_intervals();
    int inner = 0;
#pragma omp parallel num_threads(2)
    second = inner; // race: second
#pragma omp barrier
    clean_intervals();
  }
  for (int region = 0; region < 12; region++) {
#pragma omp parallel num_threads(2)
    {
      if (region == 3) third = 1; // race: third
      if (region == 9) fourth = 1; // race: fourth
      clean_intervals();
    }
  }
#pragma omp parallel num_threads(2)
#pragma omp single
  for (int i = 0; i < 2; i++) {
#pragma omp task
    fifth = i; // race: fifth
  }
  free(block);
}
