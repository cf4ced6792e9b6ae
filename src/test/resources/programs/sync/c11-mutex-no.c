/* A mutex of C11 keeps OpenMP's threads apart too. */
#include <stdio.h>
#include <threads.h>

int main(void) {
  mtx_t mutex;
  int count = 0;
  mtx_init(&mutex, mtx_plain);
#pragma omp parallel
  {
    mtx_lock(&mutex);
    count++;
    mtx_unlock(&mutex);
  }
  printf("%d\n", count);
}
