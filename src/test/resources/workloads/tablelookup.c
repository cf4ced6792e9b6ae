/* Monte Carlo samples in dynamic chunks, each reading scattered rows of a read-only table.
 * Race-free, but with -DRACY the samples are counted without a reduction. */
#include <stdio.h>
#include <stdlib.h>

#ifdef RACY
long taken;
#endif

int main(int argc, char **argv) {
  double scale = argc > 1 ? atof(argv[1]) : 1;
  int rows = 400000, samples = 5000 * scale, probes = 600;
  double (*table)[6] = malloc(rows * sizeof *table);
  for (int r = 0; r < rows; r++)
    for (int c = 0; c < 6; c++) table[r][c] = r % 7 + c;

  double total = 0;
#pragma omp parallel for schedule(dynamic, 100) reduction(+ : total)
  for (int s = 0; s < samples; s++) {
    unsigned long long seed = s * 2654435761ULL + 1;
    for (int p = 0; p < probes; p++) {
      seed = seed * 6364136223846793005ULL + 1442695040888963407ULL;
      double *row = table[(seed >> 33) % rows];
      total += row[0] * row[2] + row[4]; /* why */
    }
#ifdef RACY
    taken++; // race: taken
#endif
  }
  printf("%.0f\n", total);
}
