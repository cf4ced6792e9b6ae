/* Binomial coefficients by recursion, one tiny task for each call.
 * Race-free, but with -DRACY all calls bump one counter. */
#include <stdio.h>
#include <stdlib.h>

#ifdef RACY
long calls;
#endif

static long choose(int n, int k) {
#ifdef RACY
  calls++; // race: calls
#endif
  if (k == 0 || k == n) return 1;
  long with, without;
#pragma omp task shared(with)
  with = choose(n - 1, k - 1); /* why */
#pragma omp task shared(without)
  without = choose(n - 1, k);
#pragma omp taskwait
  return with + without;
}

int main(int argc, char **argv) {
  double scale = argc > 1 ? atof(argv[1]) : 1;
  int n = scale < 1 ? 10 : 18;
  long sum = 0;
#pragma omp parallel
#pragma omp single
  for (int round = 0; round < scale; round++) sum += choose(n, n / 2);
  printf("%ld\n", sum);
}
