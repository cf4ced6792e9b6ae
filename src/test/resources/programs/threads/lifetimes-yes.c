// Creation orders what came before it, a join what comes after, and nothing else does.
#include <pthread.h>
#include <threads.h>
#include <unistd.h>

int before, late, early, after, detached, grandchild, sibling, in_team[64];

static void *inner(void *unused) {
  grandchild = 1; // race: grandchild
  return unused;
}

static void *outer(void *handle) {
  after = before + late; // race: late
  early = 1;             // race: early
  sibling++;             // race: sibling
  pthread_create(handle, NULL, inner, NULL);
  return NULL;
}

static int c11(void *unused) {
  sibling++; // race: sibling
  return in_team[40] + !unused; // race: team
}

static void *background(void *unused) {
  detached = 1; // race: detached
  return unused;
}

int main(void) {
  pthread_t first, second, third;
  thrd_t other;
  before = 1;
  pthread_create(&first, NULL, outer, &second);
  thrd_create(&other, c11, NULL);
  late = 1; // race: late
#pragma omp parallel for
  for (int i = 0; i < 64; i++)
    in_team[i] = i; // race: team
  usleep(20000);
  int seen = early; // race: early
  pthread_join(first, NULL);
  thrd_join(other, NULL);
  seen += after + sibling + grandchild; // race: grandchild
  pthread_join(second, NULL);
  pthread_create(&third, NULL, background, NULL);
  pthread_detach(third);
  usleep(20000);
  return seen + grandchild + detached < 0; // race: detached
}
