/* Clean only through what earlier and later intervals establish: a lock that stays held, a block
 * that its task allocated, and tasks that know their thread. */
#include <omp.h>
#include <stdlib.h>

int guarded, slots[2];
omp_lock_t lock;
static __thread int *own;

static void work_on(int *cell) {
  for (int round = 0; round < 6; round++) {
#pragma omp for schedule(dynamic)
    for (int i = 0; i < 16; i++) *cell += i;
  }
}

int main(void) {
  omp_init_lock(&lock);
#pragma omp parallel num_threads(2)
  {
    int *scratch = calloc(1, sizeof *scratch);
#pragma omp barrier
    work_on(scratch);
    free(scratch);
  }
#pragma omp parallel num_threads(2)
  {
    int *slot = &slots[omp_get_thread_num()];
    own = slot;
#pragma omp barrier
    work_on(slot);
  }
#pragma omp parallel num_threads(2)
  {
    int *slot = own;
#pragma omp barrier
    work_on(slot);
  }
#pragma omp parallel num_threads(2)
  {
    int me = omp_get_thread_num();
    for (int round = 0; round < 6; round++) {
      if (me == round % 2) omp_set_lock(&lock);
      for (int wait = 0; wait < 4; wait++) {
#pragma omp barrier
      }
      if (me != round % 2) omp_set_lock(&lock);
      guarded++;
      omp_unset_lock(&lock);
#pragma omp barrier
    }
  }
}
