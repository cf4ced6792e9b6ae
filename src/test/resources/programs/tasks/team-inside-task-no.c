/* Each team is ordered after the one whose task it depends on. */
#include <omp.h>

static int cell[8], a, b;
static void sweep(void) {
#pragma omp parallel for schedule(dynamic) num_threads(2)
  for (int i = 0; i < 8; i++) cell[i]++;
}
int main(void) {
  omp_set_max_active_levels(2);
#pragma omp parallel num_threads(2)
#pragma omp single
  {
#pragma omp task depend(out : a)
    sweep();
#pragma omp task depend(in : a) depend(out : b)
    b = 1;
#pragma omp task depend(in : b)
    sweep();
  }
}
