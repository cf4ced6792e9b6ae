// Every iteration reuses memory that its thread chose, each loop in another way.
#define _GNU_SOURCE
#include <errno.h>
#include <omp.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum { N = 400, MOST = 64 };
static double out[N], slots[MOST][8], first_only;
static double *mine;
#pragma omp threadprivate(mine)
static pthread_key_t key;

__attribute__((noinline)) static double *slot_of_caller(void) { return slots[omp_get_thread_num()]; }

__attribute__((noinline)) static double through(double *work, int i) {
  for (int k = 0; k < 8; k++) work[k] = i + k;
  return work[i % 8];
}

int main(void) {
  pthread_key_create(&key, free);
#pragma omp parallel for
  for (int i = 0; i < N; i++) out[i] = through(slot_of_caller(), i);

#pragma omp parallel
  {
    int me = omp_get_thread_num();
#pragma omp for
    for (int i = 0; i < N; i++)
      if (me == 0) first_only += i;
  }

#pragma omp parallel
  mine = malloc(8 * sizeof *mine);
#pragma omp parallel for schedule(guided)
  for (int i = 0; i < N; i++) out[i] += through(mine, i);

#pragma omp parallel
  pthread_setspecific(key, malloc(8 * sizeof(double)));
#pragma omp parallel for
  for (int i = 0; i < N; i++) out[i] += through(pthread_getspecific(key), i);

#pragma omp parallel for
  for (int i = 0; i < N; i++) {
    errno = 0;
    out[i] += strtod("1e999", NULL) > 0 && errno == ERANGE;
  }
  printf("%g %g\n", out[N - 1], first_only);
  return 0;
}
