// The next owner of a robust mutex repairs what the dead one left, with no join in between.
#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
pthread_mutex_t mutex;
atomic_int taken;
int balance;
static void *die(void *unused) {
  pthread_mutex_lock(&mutex);
  atomic_store_explicit(&taken, 1, memory_order_relaxed);
  balance = -1;
  return unused;
}
int main(void) {
  pthread_mutexattr_t robust;
  pthread_t thread;
  pthread_mutexattr_init(&robust);
  pthread_mutexattr_setrobust(&robust, PTHREAD_MUTEX_ROBUST);
  pthread_mutex_init(&mutex, &robust);
  pthread_create(&thread, 0, die, 0);
  while (!atomic_load_explicit(&taken, memory_order_relaxed)) {
  }
  int outcome;
  while ((outcome = pthread_mutex_trylock(&mutex)) == EBUSY) {
  }
  if (outcome == EOWNERDEAD) pthread_mutex_consistent(&mutex);
  balance = 0;
  pthread_mutex_unlock(&mutex);
  pthread_join(thread, 0);
}
