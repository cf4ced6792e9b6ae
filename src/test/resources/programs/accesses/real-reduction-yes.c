// The sum is read before the barrier that would have waited for the other thread's share.
#include <omp.h>

double sum, early;

int main(void) {
#pragma omp parallel num_threads(2)
  {
#pragma omp for reduction(+ : sum) nowait // race: sum
    for (int i = 0; i < 100; i++) sum += i; // race: sum
    if (omp_get_thread_num() == 0) early = sum; // race: sum
  }
  return 0;
}
