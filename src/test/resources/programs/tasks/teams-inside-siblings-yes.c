#include <omp.h>

static int cell[2];
int main(void) {
  omp_set_max_active_levels(2);
#pragma omp parallel num_threads(2)
#pragma omp single
  for (int i = 0; i < 2; i++) {
#pragma omp task
#pragma omp parallel num_threads(2)
    cell[omp_get_thread_num()]++; // race: siblings
  }
}
