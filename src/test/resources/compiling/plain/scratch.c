// The constructs for which gcc asks its runtime for memory that the team shares.
#include <stdio.h>

int last, in_section;

static void find_last(const int *values) {
#pragma omp for lastprivate(conditional : last) schedule(dynamic, 3)
  for (int i = 0; i < 50; i++)
    if (values[i] % 7 == 0)
      last = i;
#pragma omp sections lastprivate(conditional : in_section)
  {
    in_section = 1;
#pragma omp section
    if (values[1] < 0)
      in_section = 2;
  }
}

int main(void) {
  int before[50], sum = 0;
  for (int round = 1; round <= 3; round++) {
#pragma omp parallel num_threads(round + 1)
    {
#pragma omp for reduction(inscan, + : sum)
      for (unsigned long i = 0; i < 50; i++) {
        before[i] = sum;
#pragma omp scan exclusive(sum)
        sum += i;
      }
      find_last(before);
    }
    printf("%d %d %d %d\n", sum, before[49], last, in_section);
  }
}
