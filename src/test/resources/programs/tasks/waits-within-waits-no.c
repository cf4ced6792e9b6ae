/* Tasks wait for dependences while their thread does, and while it is in the region's last barrier. */
#include <stdio.h>
#include <unistd.h>

static void fill(int *cell) {
  int part = 0;
#pragma omp task shared(part) depend(out : part)
  part = 1;
#pragma omp taskwait depend(in : part)
  *cell = part;
}

int main(void) {
  int first, late[8];
#pragma omp parallel num_threads(2)
#pragma omp master
  {
#pragma omp task depend(out : first)
    fill(&first);
#pragma omp taskwait depend(in : first)
    printf("%d\n", first);
    for (int i = 0; i < 8; i++) {
#pragma omp task
      fill(&late[i]);
    }
    usleep(20000);
  }
}
