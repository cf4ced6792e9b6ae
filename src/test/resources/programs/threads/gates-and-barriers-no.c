// Threads that wait at a held lock, a barrier and a semaphore; and one inside a team.
#include <pthread.h>
#include <semaphore.h>

pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER, guard = PTHREAD_MUTEX_INITIALIZER;
pthread_barrier_t barrier;
sem_t done;
int setting, cells[2], posted, guarded, field[64], total;

static void *partner(void *unused) {
  pthread_mutex_lock(&gate);
  pthread_mutex_unlock(&gate);
  for (int round = 0; round < 20; round++) {
    cells[1] = setting + round;
    pthread_barrier_wait(&barrier);
    posted += cells[0];
    pthread_barrier_wait(&barrier);
  }
  sem_post(&done);
  pthread_mutex_lock(&guard);
  guarded++;
  pthread_mutex_unlock(&guard);
  return unused;
}

static void *helper(void *unused) {
  guarded++;
  return unused;
}

static void *add_up(void *unused) {
  for (int i = 0; i < 64; i++)
    total += field[i];
  return unused;
}

int main(void) {
  pthread_t thread, other;
  int sum = 0;
  pthread_barrier_init(&barrier, NULL, 2);
  sem_init(&done, 0, 0);
  pthread_mutex_lock(&gate);
  pthread_create(&thread, NULL, partner, NULL);
  pthread_detach(thread);
  setting = 3;
  pthread_mutex_unlock(&gate);
  for (int round = 0; round < 20; round++) {
    cells[0] = round;
    pthread_barrier_wait(&barrier);
    sum += cells[1];
    pthread_barrier_wait(&barrier);
  }
  pthread_mutex_lock(&guard);
  pthread_create(&other, NULL, helper, NULL);
  pthread_join(other, NULL);
  pthread_mutex_unlock(&guard);
  sem_wait(&done);
  sum += posted;
#pragma omp parallel
  for (int step = 0; step < 3; step++) {
#pragma omp for schedule(dynamic, 4)
    for (int i = 0; i < 64; i++)
      field[i] += total;
#pragma omp single
    pthread_create(&other, NULL, add_up, NULL);
#pragma omp single
    pthread_join(other, NULL);
  }
  return sum < 0;
}
