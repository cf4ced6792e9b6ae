// Lanes that meet: through an index, through a call, and nearer than `safelen` allows.
#include <stdio.h>

enum { N = 300 };
static double a[N + 8], bins[N], total;
static int where[N];

__attribute__((noinline)) static void add(double x) {
  total += x; // race: call
}

int main(void) {
  for (int i = 0; i < N; i++) where[i] = i == 211 ? 210 : i;
#pragma omp simd
  for (int i = 0; i < N; i++) bins[where[i]] += i; // race: index
#pragma omp simd
  for (int i = 0; i < N; i++) add(bins[i]);
#pragma omp simd safelen(8)
  for (int i = 0; i < N; i++) a[i + 7] = a[i] + 1; // race: near
  printf("%g %g\n", total, a[N]);
  return 0;
}
