// The last iteration waits for iteration 3, but reads what iteration 1 wrote. Only this run's
// schedule, which gave 1 and 3 to one thread, puts that write before the flag.
#include <stdatomic.h>
#include <stdio.h>
atomic_int done[8];
int part[8];
int main(void) {
#pragma omp parallel for
  for (int i = 0; i < 8; i++) {
    if (i < 7) {
      part[i] = i; // race: part
      done[i] = 1;
    } else {
      while (!done[3]) {}
      printf("%d\n", part[1]); // race: part
    }
  }
}
