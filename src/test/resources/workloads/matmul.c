/* Textbook matrix product: a column walk (large stride) and heavy re-reading.
 * Race-free, but with -DRACY the running sum is shared. */
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  double scale = argc > 1 ? atof(argv[1]) : 1;
  int n = 600, rows = 600 * scale;
  double *a = malloc((size_t)rows * n * sizeof *a);
  double *b = malloc((size_t)n * n * sizeof *b);
  double *c = malloc((size_t)rows * n * sizeof *c);
  for (int i = 0; i < rows * n; i++) a[i] = i % 7;
  for (int i = 0; i < n * n; i++) b[i] = i % 5;

  double sum;
#ifdef RACY
#pragma omp parallel for
#else
#pragma omp parallel for private(sum)
#endif
  for (int i = 0; i < rows; i++)
    for (int j = 0; j < n; j++) {
      sum = 0; // race: sum
      for (int k = 0; k < n; k++) sum += a[i * n + k] * b[k * n + j]; // race: sum
      c[i * n + j] = sum; /* why */ // race: sum
    }
  printf("%.1f\n", c[rows * n / 2 + 1]);
}
