// Memory that a key leads to follows its thread, also when a worker goes from one root to another.
#include <omp.h>
#include <pthread.h>
#include <stdlib.h>
#include <threads.h>

static pthread_key_t key;
static tss_t slot;

static void work(void) {
  if (!pthread_getspecific(key)) {
    pthread_setspecific(key, calloc(1, sizeof(int)));
    tss_set(slot, calloc(1, sizeof(int)));
  }
  ++*(int *)pthread_getspecific(key);
  ++*(int *)tss_get(slot);
}

static void *drive(void *unused) {
#pragma omp parallel num_threads(2)
  work();
  return unused;
}

int main(void) {
  pthread_key_create(&key, free);
  tss_create(&slot, free);
#pragma omp parallel
#pragma omp single
  for (int i = 0; i < 32; i++) {
#pragma omp task
    work();
  }
  pthread_t threads[6];
  for (int i = 0; i < 6; i++)
    pthread_create(&threads[i], NULL, drive, NULL);
  for (int i = 0; i < 6; i++)
    pthread_join(threads[i], NULL);
}
