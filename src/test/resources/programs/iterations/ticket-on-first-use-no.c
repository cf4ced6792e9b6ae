// A thread takes its slot in the first iteration that it runs: by an atomic, then under a lock.
#include <stdio.h>

enum { N = 600, MOST = 64 };
static long sums[MOST], counts[MOST][4];
static int tickets, locked_tickets;

int main(void) {
  int slot = -1;
#pragma omp parallel for firstprivate(slot)
  for (int i = 0; i < N; i++) {
    if (slot < 0) {
#pragma omp atomic capture
      slot = tickets++;
    }
    sums[slot] += i;
  }

#pragma omp parallel
  {
    long *row = NULL;
#pragma omp for
    for (int i = 0; i < N; i++) {
      if (!row) {
#pragma omp critical
        row = counts[locked_tickets++];
      }
      row[i % 4]++;
    }
  }
  long total = 0;
  for (int t = 0; t < MOST; t++) total += sums[t] + counts[t][1];
  printf("%ld\n", total);
  return 0;
}
