/* Blocks pass through a queue, and their addresses are used again. */
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

enum { ITEMS = 500 };
static int *queue[ITEMS], head, tail;
int main(void) {
  long sum = 0;
#pragma omp parallel num_threads(4) reduction(+ : sum)
  if (omp_get_thread_num() == 0) {
    for (int i = 0; i < ITEMS; i++) {
      int *item = malloc(sizeof *item);
      *item = i;
#pragma omp critical
      queue[tail++] = item;
    }
  } else {
    for (int done = 0; !done;) {
      int *item = NULL;
#pragma omp critical
      {
        if (head < tail) item = queue[head++];
        done = head == ITEMS;
      }
      if (item) sum += *item;
      free(item);
    }
  }
  printf("%ld\n", sum);
}
