// The last thread to arrive uses the count that it updates, so it follows the others.
#include <omp.h>

int arrived, parts[4], total;

int main(void) {
#pragma omp parallel num_threads(4)
  {
    int last = 0;
    parts[omp_get_thread_num()] = 1;
#pragma omp critical
    if (arrived++ == 3) last = 1;
    if (last) total = parts[0] + parts[1] + parts[2] + parts[3];
  }
  return total != 4;
}
