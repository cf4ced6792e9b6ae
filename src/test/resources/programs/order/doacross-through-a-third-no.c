// Iteration 6 waits for 4, which waits for 2.
#include <stdio.h>
int shared, seen;
int main(void) {
#pragma omp parallel for ordered(1) schedule(static)
  for (int i = 0; i < 16; i++) {
#pragma omp ordered depend(sink : i - 2)
    if (i == 2) shared = 1;
    if (i == 6) seen = shared;
#pragma omp ordered depend(source)
  }
  printf("%d\n", seen);
}
