/* Merge sort on explicit tasks: a deep task tree that reuses stack frames.
 * Race-free, but with -DRACY all tasks bump one counter. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef RACY
long merges;
#endif

static void sort(int *v, int *spare, long n) {
  if (n < 2) return;
  long half = n / 2;
  if (n > 128) {
#pragma omp task
    sort(v, spare, half);
#pragma omp task
    sort(v + half, spare + half, n - half);
#pragma omp taskwait
  } else {
    sort(v, spare, half);
    sort(v + half, spare + half, n - half);
  }
  long i = 0, j = half, k = 0;
  while (i < half && j < n) spare[k++] = v[i] <= v[j] ? v[i++] : v[j++]; /* why */
  while (i < half) spare[k++] = v[i++];
  memcpy(v, spare, k * sizeof *v);
#ifdef RACY
  merges++; // race: merges
#endif
}

int main(int argc, char **argv) {
  double scale = argc > 1 ? atof(argv[1]) : 1;
  long n = 2000000L * scale;
  int *v = malloc(n * sizeof *v), *spare = malloc(n * sizeof *spare);
  unsigned seed = 1;
  for (long i = 0; i < n; i++) v[i] = (seed = seed * 1664525u + 1013904223u) >> 1;

#pragma omp parallel
#pragma omp single
  sort(v, spare, n);
  printf("%d %d\n", v[0], v[n - 1]);
}
