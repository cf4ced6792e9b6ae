/* Many short parallel regions, as a time-stepping code has.
 * Race-free, but with -DRACY the first loop has a nowait. */
#include <stdio.h>
#include <stdlib.h>

enum { N = 2000 };
static double position[N], velocity[N];

int main(int argc, char **argv) {
  double scale = argc > 1 ? atof(argv[1]) : 1;
  int steps = 20000 * scale;
  position[N / 2] = 1;

  for (int s = 0; s < steps; s++) {
#pragma omp parallel
    {
#ifdef RACY
#pragma omp for nowait
#else
#pragma omp for
#endif
      for (int i = 1; i < N - 1; i++)
        velocity[i] += 0.1 * (position[i - 1] - 2 * position[i] + position[i + 1]); /* why */ // race: edge
#pragma omp for
      for (int i = 1; i < N - 1; i++) position[i] += 0.1 * velocity[i]; // race: edge
    }
  }
  printf("%.6f\n", position[N / 2]);
}
