/* Among thousands of hand-offs between two lines, the last item is never announced. */
#include <omp.h>
enum { ITEMS = 5000 };
int ready, items[ITEMS], sum;
int main(void) {
#pragma omp parallel num_threads(2)
  for (int i = 0, known; i < ITEMS;)
    if (omp_get_thread_num() == 0) {
      items[i] = i; // race: items
      if (++i < ITEMS) {
#pragma omp critical
        ready = i;
      }
    } else {
#pragma omp critical
      known = ready;
      if (i < known || i == ITEMS - 1) sum += items[i++]; // race: items
    }
}
