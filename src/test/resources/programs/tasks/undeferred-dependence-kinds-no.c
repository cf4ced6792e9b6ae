/* Undeferred tasks wait for their siblings through every kind of dependence. */
#include <stdio.h>

int main(void) {
  int x = 0, y = 0, z = 0;
#pragma omp parallel num_threads(2)
#pragma omp single
  {
#pragma omp task depend(out : x)
    x = 1;
#pragma omp task depend(out : y)
    y = 1;
#pragma omp task depend(out : z)
    z = 1;
#pragma omp task if (0) depend(mutexinoutset : x)
    x++;
#pragma omp task if (0) depend(inoutset : y)
    y++;
#pragma omp task if (0) depend(inout : omp_all_memory)
    z++;
  }
  printf("%d\n", x + y + z);
}
