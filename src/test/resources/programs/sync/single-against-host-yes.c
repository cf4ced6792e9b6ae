/* Thread 0 runs the single here, and need not. */
#include <unistd.h>

static int limit;
int main(void) {
#pragma omp parallel num_threads(2)
  {
#pragma omp master
    limit = 1; // race: host
#pragma omp masked filter(1)
    usleep(50000);
#pragma omp single
    limit = 2; // race: host
  }
}
