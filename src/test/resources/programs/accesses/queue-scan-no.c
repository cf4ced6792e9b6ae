// The consumer finds its item by a loop over the queue, and clears the slot in the same hold.
#include <omp.h>

int ready[4], payload, got;
volatile int slots = 1;

int main(void) {
#pragma omp parallel num_threads(2)
  if (omp_get_thread_num() == 0) {
    payload = 42;
#pragma omp critical
    ready[0] = 1;
  } else {
    int found = 0, count = slots;
    while (!found) {
#pragma omp critical
      for (int i = 0; i < count; i++)
        if (ready[i]) {
          ready[i] = 0;
          found++;
        }
    }
    got = payload;
  }
  return got != 42;
}
