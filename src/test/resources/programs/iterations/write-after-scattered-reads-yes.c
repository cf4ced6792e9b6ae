// Millions of scattered reads come before the one write, which meets a read of the same thread.
#include <stdio.h>
#include <stdlib.h>

enum { N = 1 << 23 };

int main(void) {
  int *table = calloc(N, sizeof *table), *from = malloc(N * sizeof *from);
  long sum = 0;
  for (unsigned i = 0; i < N; i++)
    from[i] = i * 2654435761u % N;
#pragma omp parallel for reduction(+ : sum) num_threads(2)
  for (int i = 0; i < N; i++) {
    sum += table[from[i]]; // race: table
    if (i == 3000000)
      table[from[1000000]] = 1; // race: table
  }
  printf("%ld\n", sum);
}
