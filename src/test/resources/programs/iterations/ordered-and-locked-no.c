// Neighbouring iterations share cells, and something keeps each pair apart.
#include <omp.h>
#include <stdio.h>

enum { N = 256 };
static double coarse[N / 2], chain[N], wave[16][16];
static omp_lock_t locks[N / 2];

int main(void) {
  for (int k = 0; k < N / 2; k++) omp_init_lock(&locks[k]);
#pragma omp parallel
  {
#pragma omp for
    for (int i = 0; i < N; i++) {
#pragma omp atomic
      coarse[i / 2] += i;
    }
#pragma omp for
    for (int i = 0; i < N; i++) {
      omp_set_lock(&locks[i / 2]);
      coarse[i / 2] += i;
      omp_unset_lock(&locks[i / 2]);
    }
#pragma omp for ordered
    for (int i = 1; i < N; i++) {
#pragma omp ordered
      chain[i] = chain[i - 1] + coarse[i / 2];
    }
#pragma omp for ordered(2)
    for (int i = 1; i < 16; i++)
      for (int j = 1; j < 16; j++) {
#pragma omp ordered depend(sink : i - 1, j) depend(sink : i, j - 1)
        wave[i][j] = wave[i - 1][j] + wave[i][j - 1] + 1;
#pragma omp ordered depend(source)
      }
  }
  printf("%g %g\n", chain[N - 1], wave[15][15]);
  return 0;
}
