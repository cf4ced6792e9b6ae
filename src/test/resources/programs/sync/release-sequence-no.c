/* Only the last to count down acquires, through a fence. */
#include <omp.h>
#include <stdatomic.h>
#include <stdio.h>

static atomic_int left = 4;
static int part[4];
int main(void) {
#pragma omp parallel num_threads(4)
  {
    part[omp_get_thread_num()] = 1;
    if (atomic_fetch_sub_explicit(&left, 1, memory_order_release) == 1) {
      atomic_thread_fence(memory_order_acquire);
      printf("%d\n", part[0] + part[1] + part[2] + part[3]);
    }
  }
}
