/* Each wait shows the other thread that the next lock is held. */
#include <omp.h>

static omp_lock_t gate[3];
static int cell;
static void meet(int me, int round) {
  int own = (me + 3 - round % 3) % 3, spare = (5 - round % 3) % 3;
  if (me == 0) {
    omp_set_lock(&gate[spare]);
    omp_unset_lock(&gate[own]);
  } else {
    omp_set_lock(&gate[(own + 2) % 3]);
    omp_unset_lock(&gate[own]);
  }
}
int main(void) {
  for (int i = 0; i < 3; i++) omp_init_lock(&gate[i]);
#pragma omp parallel num_threads(2)
  {
    int me = omp_get_thread_num();
    omp_set_lock(&gate[me]);
#pragma omp barrier
    for (int round = 0; round < 600; round++) {
      if (me == 0 && round == 0) cell = 1;
      if (me == 0 && round == 4) cell = 3;
      meet(me, round);
      if (me == 1 && round == 0) cell = 2;
    }
    omp_unset_lock(&gate[me]);
  }
}
