// Each iteration of an outer loop has scratch space that an inner construct shares out.
#include <stdio.h>
#include <stdlib.h>

enum { N = 24 };
static double out[N][N], sums[N];

int main(void) {
#pragma omp teams distribute num_teams(2)
  for (int i = 0; i < N; i++) {
    double row[N];
#pragma omp parallel for
    for (int j = 0; j < N; j++) row[j] = i * j;
    for (int j = 0; j < N; j++) out[i][j] = row[N - 1 - j];
  }
#pragma omp parallel for
  for (int i = 0; i < N; i++) {
    double sum = 0;
#pragma omp parallel for reduction(+ : sum)
    for (int j = 0; j < N; j++) sum += out[i][j];
    sums[i] = sum;
  }
#pragma omp parallel
#pragma omp single
  {
    double scratch[4];
#pragma omp taskloop private(scratch) grainsize(4)
    for (int i = 0; i < N; i++) {
      double *block = malloc(4 * sizeof *block);
      for (int k = 0; k < 4; k++) block[k] = scratch[k] = out[i][k];
      sums[i] += scratch[i % 4] + block[i % 4];
      free(block);
    }
  }
  printf("%g\n", sums[N - 1]);
  return 0;
}
