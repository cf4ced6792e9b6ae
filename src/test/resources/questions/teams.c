// Two regions that each share one cache line falsely, and teams within a team.
#include <omp.h>

struct {
  _Alignas(64) int early[2], late[2];
} line;
int numbers[2][2], by_task[2][2];

int main(void) {
  for (int step = 0; step < 3; step++) {
#pragma omp parallel num_threads(2)
    line.early[omp_get_thread_num()] = step;
  }
#pragma omp parallel num_threads(2)
  line.late[omp_get_thread_num()] = 1;

  omp_set_max_active_levels(2);
#pragma omp parallel num_threads(2)
  {
    int outer = omp_get_thread_num();
#pragma omp parallel num_threads(2)
    {
      numbers[outer][omp_get_thread_num()] = 1;
#pragma omp task if (0)
      by_task[outer][omp_get_thread_num()] = 1;
    }
  }
  for (int k = 0; k < 1000; k++) numbers[0][0] += k;
  return 0;
}
