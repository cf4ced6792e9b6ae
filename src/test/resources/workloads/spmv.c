/* Power iteration on a random sparse matrix: gathers that no stride describes.
 * Race-free, but with -DRACY the reduction is lost. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  double scale = argc > 1 ? atof(argv[1]) : 1;
  int n = 200000, per_row = 16, rounds = 20 * scale;
  int *column = malloc((size_t)n * per_row * sizeof *column);
  double *value = malloc((size_t)n * per_row * sizeof *value);
  double *x = malloc(n * sizeof *x), *y = malloc(n * sizeof *y);
  unsigned long long seed = 1;
  for (int k = 0; k < n * per_row; k++) {
    seed = seed * 6364136223846793005ULL + 1442695040888963407ULL;
    column[k] = (seed >> 33) % n;
    value[k] = 1.0 + k % 3;
  }
  for (int i = 0; i < n; i++) x[i] = 1;

  double norm = 0;
  for (int r = 0; r < rounds; r++) {
    norm = 0;
#pragma omp parallel
    {
#ifdef RACY
#pragma omp for
#else
#pragma omp for reduction(+ : norm)
#endif
      for (int i = 0; i < n; i++) {
        double sum = 0;
        for (int k = i * per_row; k < (i + 1) * per_row; k++) sum += value[k] * x[column[k]];
        y[i] = sum; /* why */
        norm += sum * sum; // race: norm
      }
#pragma omp for
      for (int i = 0; i < n; i++) x[i] = y[i] / sqrt(norm);
    }
  }
  printf("%.3f\n", sqrt(norm));
}
