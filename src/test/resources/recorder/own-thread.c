// The join orders the two writes, and the model knows nothing of it.
#include <pthread.h>

static int cell[2];

static void *fill(void *unused) {
#pragma omp parallel for num_threads(2)
  for (int i = 0; i < 2; i++)
    cell[i]++;
  return unused;
}

int main(void) {
  pthread_t thread;
  pthread_create(&thread, NULL, fill, NULL);
  pthread_join(thread, NULL);
  fill(NULL);
}
