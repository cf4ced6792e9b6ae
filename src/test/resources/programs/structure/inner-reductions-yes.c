/* Each inner team has one thread, and adds its result to the shared total without a lock. */
#include <omp.h>
#include <stdio.h>

int main(void) {
  long total = 0;
  omp_set_max_active_levels(1);
#pragma omp parallel num_threads(2)
#pragma omp parallel for reduction(+ : total) // race: total
  for (int i = 0; i < 8; i++) total += i;
  printf("%ld\n", total);
}
