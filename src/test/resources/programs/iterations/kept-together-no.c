// Iterations share cells only where the directive gives them to one thread.
#include <stdio.h>

enum { N = 960 };
static double a[N], b[N], coarse[N];

static void smooth(int chunk) {
#pragma omp for schedule(static, chunk)
  for (int i = 0; i < N; i++) coarse[i / chunk] += a[i];
}

int main(void) {
#pragma omp parallel
  {
#pragma omp for schedule(static) nowait
    for (int i = 0; i < N; i++) a[i] = i;
#pragma omp for schedule(static)
    for (int i = N; i < 2 * N; i++) b[i - N] = a[i - N];
    smooth(6);
#pragma omp for schedule(dynamic, 8)
    for (int i = N - 1; i >= 0; i--) coarse[i / 4] += b[i];
#pragma omp for schedule(static, 16) collapse(2)
    for (int i = 0; i < N / 16; i++)
      for (int j = 0; j < 16; j++) coarse[i] += b[16 * i + j];
  }
#pragma omp parallel for num_threads(1)
  for (int i = 1; i < N; i++) a[i] += a[i - 1];
#pragma omp parallel for if (a[1] < 0)
  for (int i = 1; i < N; i++) b[i] += b[i - 1];
  printf("%g %g\n", coarse[3], a[N - 1] + b[N - 1]);
  return 0;
}
