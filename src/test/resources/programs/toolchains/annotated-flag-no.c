// The flag itself is relaxed. Only the annotations say that it hands the data over.
#include <omp.h>
#include <sanitizer/tsan_interface.h>
#include <stdatomic.h>
#include <stdio.h>
int data;
atomic_int ready;
int main(void) {
#pragma omp parallel num_threads(2)
  if (omp_get_thread_num() == 0) {
    data = 7;
    __tsan_release(&ready);
    atomic_store_explicit(&ready, 1, memory_order_relaxed);
  } else {
    while (!atomic_load_explicit(&ready, memory_order_relaxed)) {
    }
    __tsan_acquire(&ready);
    printf("%d\n", data);
  }
}
