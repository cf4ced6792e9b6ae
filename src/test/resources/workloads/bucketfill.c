/* Counting sort whose slots are claimed with sequentially consistent fetch-and-add.
 * Race-free, but with -DRACY the last slot claimed is noted without an atomic. */
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef RACY
int last_slot;
#endif

int main(int argc, char **argv) {
  double scale = argc > 1 ? atof(argv[1]) : 1;
  int n = 250000 * scale, buckets = 16384;
  int *key = malloc(n * sizeof *key), *sorted = malloc(n * sizeof *sorted);
  atomic_int *cursor = calloc(buckets, sizeof *cursor);
  unsigned long long seed = 1;
  for (int i = 0; i < n; i++) {
    seed = seed * 6364136223846793005ULL + 1442695040888963407ULL;
    key[i] = (seed >> 33) % buckets;
  }
#pragma omp parallel for
  for (int i = 0; i < n; i++) atomic_fetch_add(&cursor[key[i]], 1);
  for (int b = 0, start = 0; b < buckets; b++) start += atomic_exchange(&cursor[b], start);
#pragma omp parallel for
  for (int i = 0; i < n; i++) {
    int slot = atomic_fetch_add(&cursor[key[i]], 1); /* why */
    sorted[slot] = key[i];
#ifdef RACY
    last_slot = slot; // race: last_slot
#endif
  }
  long sum = 0;
  for (int i = 0; i < n; i += 1000) sum += sorted[i];
  printf("%ld\n", sum);
}
