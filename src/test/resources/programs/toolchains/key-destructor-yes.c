// The destructors of keys are the last thing that a thread runs.
#include <pthread.h>
pthread_key_t key;
int ended;
static void end(void *value) {
  ended++; // race: ended
}
static void *work(void *value) {
  pthread_setspecific(key, value);
  return 0;
}
int main(void) {
  pthread_t threads[2];
  pthread_key_create(&key, end);
  for (int i = 0; i < 2; i++) pthread_create(&threads[i], 0, work, &key);
  for (int i = 0; i < 2; i++) pthread_join(threads[i], 0);
}
