// Each variable is guarded in some wrong way.
#include <omp.h>
#include <pthread.h>

omp_lock_t one, two, own[4];
omp_nest_lock_t nested;
pthread_mutex_t left = PTHREAD_MUTEX_INITIALIZER, right = PTHREAD_MUTEX_INITIALIZER;
int two_locks, sibling_unlocked, creator_unlocked, result, against_critical, two_mutexes, in_teams, own_locks;

static void *started(void *unused) {
  pthread_mutex_lock(&left);
  two_mutexes = 1;
  pthread_mutex_unlock(&left);
  return unused;
}

int main(void) {
  int copy = 0;
  omp_init_lock(&one);
  omp_init_lock(&two);
  omp_init_nest_lock(&nested);
#pragma omp parallel num_threads(2)
#pragma omp single
  {
#pragma omp task
    {
      omp_set_lock(&one);
      two_locks = 1;
      sibling_unlocked = 1;
      creator_unlocked = 1;
      result = 1;
      omp_unset_lock(&one);
    }
#pragma omp task
    {
      omp_set_lock(&two);
      two_locks = 2;
      omp_unset_lock(&two);
      sibling_unlocked = 2;
    }
    creator_unlocked = 2;
    copy = result;
  }
#pragma omp parallel num_threads(2)
  if (omp_get_thread_num() == 0) {
    omp_set_nest_lock(&nested);
    against_critical = 1;
    omp_unset_nest_lock(&nested);
  } else {
#pragma omp critical
    against_critical = 2;
  }
#pragma omp teams num_teams(2)
#pragma omp parallel num_threads(1)
  if (omp_get_team_num() == 0) {
#pragma omp critical(first)
    in_teams = 1;
  } else {
#pragma omp critical(second)
    in_teams = 2;
  }
  pthread_t thread;
  pthread_create(&thread, 0, started, 0);
  pthread_mutex_lock(&right);
  two_mutexes = 2;
  pthread_mutex_unlock(&right);
  pthread_join(thread, 0);
  for (int cell = 0; cell < 4; cell++) omp_init_lock(&own[cell]);
#pragma omp parallel num_threads(4)
  {
    omp_set_lock(&own[omp_get_thread_num()]);
    own_locks = 1;
    own_locks += 2;
    omp_unset_lock(&own[omp_get_thread_num()]);
  }
  return copy < 0;
}
