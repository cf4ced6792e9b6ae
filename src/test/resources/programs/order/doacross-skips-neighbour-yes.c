// Iteration 5 waits for 3, and never for 4. Four threads keep both on one.
#include <stdio.h>
int shared, chain[18], seen;
int main(void) {
#pragma omp parallel for ordered(1) schedule(static)
  for (int i = 2; i < 18; i++) {
#pragma omp ordered depend(sink : i - 2)
    chain[i] = chain[i - 2] + 1;
    if (i == 4) shared = 1;    // race: shared
    if (i == 5) seen = shared; // race: shared
#pragma omp ordered depend(source)
  }
  printf("%d\n", seen);
}
