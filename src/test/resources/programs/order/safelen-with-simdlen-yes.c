// safelen allows 16 lanes and the dependence spans 6. simdlen is only a preference.
#include <stdio.h>
int a[200];
int main(void) {
#pragma omp simd safelen(16) simdlen(4)
  for (int i = 6; i < 200; i++)
    a[i] = a[i - 6] + 1; // race: a
  printf("%d\n", a[199]);
}
