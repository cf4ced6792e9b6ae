// Only threads of its own: many short ones, one that is cancelled, and some that idle to the end.
#include <pthread.h>

pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t never = PTHREAD_COND_INITIALIZER;
int count, waiting;

static void unlock(void *held) { pthread_mutex_unlock(held); }

static void *idle(void *unused) {
  pthread_mutex_lock(&mutex);
  pthread_cleanup_push(unlock, &mutex);
  for (waiting++;;)
    pthread_cond_wait(&never, &mutex);
  pthread_cleanup_pop(1);
  return unused;
}

static void *step(void *unused) {
  int own[4] = {count};
  count = own[0] + 1;
  pthread_exit(unused);
}

int main(void) {
  pthread_t pool[3], thread;
  for (int i = 0; i < 3; i++)
    pthread_create(&pool[i], NULL, idle, NULL);
  for (int i = 0; i < 40; i++) {
    pthread_create(&thread, NULL, step, NULL);
    pthread_join(thread, NULL);
  }
  pthread_cancel(pool[0]);
  pthread_join(pool[0], NULL);
  return count != 40;
}
