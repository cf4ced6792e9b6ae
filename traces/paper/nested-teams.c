/* Three races: R1 within one inner team, R2 and R3 between two. */
#include <omp.h>
#include <stdio.h>

int x, y;

static void left(void) {
#pragma omp parallel num_threads(2)
  {
#pragma omp critical
    x = 1;
#pragma omp barrier
    y = x; /* R1 with itself */
  }
#pragma omp parallel num_threads(2)
  {
#pragma omp critical(M1)
    printf("Y: %d\n", y);
  }
}

static void right(void) {
#pragma omp parallel num_threads(2)
  {
#pragma omp critical(M1)
    y = y + 1; /* R2 with the write of y in left */
#pragma omp barrier
#pragma omp for
    for (int i = 0; i < 10; i++) {
#pragma omp critical
      x = x + 1; /* R3 with the read of x in left */
    }
  }
}

int main(void) {
  omp_set_max_active_levels(2);
#pragma omp parallel num_threads(2)
  {
    if (omp_get_thread_num() == 0) {
      left();
    } else {
      right();
    }
  }
  return 0;
}
