#include <stdio.h>

int main(void) {
  long sum = 0, wide = 0;
#pragma omp parallel num_threads(4)
  {
#pragma omp single
#pragma omp taskgroup task_reduction(+ : sum)
    for (int i = 0; i < 50; i++) {
#pragma omp task in_reduction(+ : sum)
      sum += i;
    }
#pragma omp for reduction(task, + : wide)
    for (int i = 0; i < 50; i++) {
      wide++;
#pragma omp task in_reduction(+ : wide)
      wide += i;
    }
  }
  printf("%ld %ld\n", sum, wide);
}
