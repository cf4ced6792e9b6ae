// Time steps within one region, which is run several times. Much of what makes it race-free begins
// in one batch and is needed in a later one. The only race is in a batch that first comes late.
#include <omp.h>
#include <stdlib.h>

enum { CELLS = 256, MOST_THREADS = 64 };
static long field[CELLS], slots[MOST_THREADS], guarded, total, late;
static long *boxes[MOST_THREADS];
static omp_lock_t lock;

static void sweep(long *scratch, int me) {
#pragma omp for schedule(dynamic, 16)
  for (int cell = 0; cell < CELLS; cell++) {
    scratch[cell % 4] = field[cell];
    slots[me] += scratch[cell % 4];
  }
#pragma omp for reduction(+ : total)
  for (int cell = 0; cell < CELLS; cell++) total += ++field[cell];
}

static void take_turns(int me) {
  if (me == 0) omp_set_lock(&lock);
#pragma omp barrier
  if (me != 0) omp_set_lock(&lock);
  guarded++;
  omp_unset_lock(&lock);
}

static void pass_boxes(int me) {
  boxes[me] = malloc(sizeof *boxes[me]);
#pragma omp taskgroup
  {
#pragma omp barrier
    long *box = boxes[(me + 1) % omp_get_num_threads()];
#pragma omp task
    *box = me;
  }
  free(boxes[(me + 1) % omp_get_num_threads()]);
#pragma omp barrier
}

int main(void) {
  omp_init_lock(&lock);
  for (int round = 0; round < 7; round++) {
#pragma omp parallel
    {
      int me = omp_get_thread_num();
      long *scratch = malloc(4 * sizeof *scratch);
      for (int step = 0; step < 40; step++) {
        if (step % 3) take_turns(me);
        sweep(scratch, me);
        if (step % 5) pass_boxes(me);
        if (round == 5 && step == 33) {
#pragma omp barrier
          late = me;
        }
      }
      free(scratch);
    }
  }
}
