/* Five-point Jacobi sweeps: dense, regular accesses and one barrier per sweep.
 * Race-free, but with -DRACY the sweep is done in place. */
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  double scale = argc > 1 ? atof(argv[1]) : 1;
  int n = 1024, sweeps = 100 * scale;
  double *from = calloc((size_t)n * n, sizeof *from);
  double *to = calloc((size_t)n * n, sizeof *to);
  for (int j = 0; j < n; j++) from[j] = to[j] = 100.0;

  for (int s = 0; s < sweeps; s++) {
#ifdef RACY
    to = from;
#endif
#pragma omp parallel for
    for (int i = 1; i < n - 1; i++)
      for (int j = 1; j < n - 1; j++)
        to[i * n + j] = 0.25 * (from[(i - 1) * n + j] + from[(i + 1) * n + j] + /* why */ // race: row
                                from[i * n + j - 1] + from[i * n + j + 1]);
    double *swap = from;
    from = to;
    to = swap;
  }
  printf("%.6f\n", from[n + n / 2]);
}
