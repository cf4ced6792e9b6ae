// A thread of the program's own takes each step's result under a mutex. Race-free.
#include <pthread.h>

enum { CELLS = 256, STEPS = 200 };
static long field[CELLS], written;
static int full;
static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;

static void await(int wanted) {
  pthread_mutex_lock(&mutex);
  while (full != wanted) pthread_cond_wait(&changed, &mutex);
  pthread_mutex_unlock(&mutex);
}

static void announce(int now) {
  pthread_mutex_lock(&mutex);
  full = now;
  pthread_cond_broadcast(&changed);
  pthread_mutex_unlock(&mutex);
}

static void *write_all(void *unused) {
  for (int step = 20; step < STEPS; step++) {
    await(1);
    written += field[step];
    announce(0);
  }
  return unused;
}

int main(void) {
  pthread_t writer;
  for (int step = 0; step < STEPS; step++) {
    if (step == 20) pthread_create(&writer, NULL, write_all, NULL);
#pragma omp parallel for
    for (int cell = 0; cell < CELLS; cell++) field[cell] += cell;
    if (step < 20) continue;
    announce(1);
    await(0);
  }
  pthread_join(writer, NULL);
}
