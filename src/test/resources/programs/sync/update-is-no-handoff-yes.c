/* Adding to a counter learns nothing from it. */
#include <omp.h>
#include <stdio.h>
#include <unistd.h>

static int letter, arrivals;
int main(void) {
#pragma omp parallel num_threads(2)
  {
    if (omp_get_thread_num() == 0) letter = 42; // race: letter
    else usleep(50000);
#pragma omp critical
    arrivals += 1;
    if (omp_get_thread_num() == 1) printf("%d\n", letter); // race: letter
  }
}
