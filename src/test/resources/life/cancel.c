#include <omp.h>

int cells[2];

int main(void) {
#pragma omp parallel num_threads(2)
  {
    cells[omp_get_thread_num()] = 1;
    if (omp_get_thread_num() == 0) {
#pragma omp cancel parallel
    }
#pragma omp barrier
  }
}
