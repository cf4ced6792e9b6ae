/* A consumer learns under a lock how many items are ready: a hand-off for each of them. */
#include <omp.h>
enum { ITEMS = 5000 };
int ready, items[ITEMS], sum;
int main(void) {
#pragma omp parallel num_threads(2)
  for (int i = 0, known; i < ITEMS;)
    if (omp_get_thread_num() == 0) {
      items[i] = i;
      i++;
#pragma omp critical
      ready = i;
    } else {
#pragma omp critical
      known = ready;
      if (i < known) sum += items[i++];
    }
}
