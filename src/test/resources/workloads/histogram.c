/* A few cells that every thread hits, under an atomic, a lock per bin and a critical.
 * Race-free, but with -DRACY the critical is missing. */
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

enum { BINS = 256 };
static long count[BINS], weight[BINS], rare;
static omp_lock_t guard[BINS];

int main(int argc, char **argv) {
  double scale = argc > 1 ? atof(argv[1]) : 1;
  long n = 2000000L * scale;
  for (int b = 0; b < BINS; b++) omp_init_lock(&guard[b]);

#pragma omp parallel for schedule(dynamic, 1000)
  for (long i = 0; i < n; i++) {
    int b = (unsigned long)i * 2654435761UL >> 13 & (BINS - 1);
#pragma omp atomic
    count[b]++; /* why */
    if (i % 4 == 0) {
      omp_set_lock(&guard[b]);
      weight[b] += i & 15;
      omp_unset_lock(&guard[b]);
    }
    if (i % 64 == 0) {
#ifndef RACY
#pragma omp critical
#endif
      rare++; // race: rare
    }
  }
  printf("%ld %ld %ld\n", count[0], weight[0], rare);
}
