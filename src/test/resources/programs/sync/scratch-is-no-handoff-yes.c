/* A section that reads back its own write learns nothing either. */
#include <omp.h>
#include <stdio.h>
#include <unistd.h>

static int letter, scratch, sum;
int main(void) {
#pragma omp parallel num_threads(2)
  {
    if (omp_get_thread_num() == 0) letter = 42; // race: letter
    else usleep(50000);
#pragma omp critical
    {
      scratch = 3;
      sum += scratch;
    }
    if (omp_get_thread_num() == 1) printf("%d\n", letter); // race: letter
  }
}
