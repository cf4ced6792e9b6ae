/* A counter that only releases tells a consumer how many items are ready. */
#include <omp.h>
#include <stdatomic.h>
enum { ITEMS = 500 };
atomic_int ready;
int items[ITEMS], sum;
int main(void) {
#pragma omp parallel num_threads(2)
  for (int i = 0; i < ITEMS; i++)
    if (omp_get_thread_num() == 0) {
      items[i] = i;
      atomic_fetch_add_explicit(&ready, 1, memory_order_release);
    } else {
      while (atomic_load_explicit(&ready, memory_order_acquire) <= i) {
      }
      sum += items[i];
    }
}
