/* Nothing waits for a deferred target region before its result is read. */
#include <stdio.h>

int main(void) {
  int result = 0, seen = 0;
#pragma omp parallel num_threads(2)
#pragma omp single
  {
#pragma omp target nowait map(tofrom : result)
    result = 42;   // race: result
    seen = result; // race: result
  }
  printf("%d\n", seen);
}
