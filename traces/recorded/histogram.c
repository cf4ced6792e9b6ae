#include <stdio.h>

int main(void) {
  int count[4] = {0}, total = 0;
#pragma omp parallel
  {
#pragma omp master
    total = 100;
#pragma omp for
    for (int i = 0; i < 1000; i++) {
#pragma omp atomic
      count[i % 4]++;
#pragma omp critical
      total += 1;
    }
  }
  printf("%d %d\n", count[0], total);
}
