#include <stdlib.h>

int main(void) {
  int *cells = malloc(1000000 * sizeof *cells);
#pragma omp parallel num_threads(2)
  for (int i = 0; i < 1000000; i++) cells[i] = i;
  free(cells);
}
