// Memory of many shapes. Each thread number writes its own part of each.
#include <omp.h>
#include <stdlib.h>

struct cell {
  int id;
  double load;
  union {
    int raw;
    char bytes[4];
  };
};
struct cell mesh[4][6];
int dealt[32], idle[4], total;
omp_lock_t gate, spare, stripes[2];
double *rows[4];

static void fill(long *slots) {
#pragma omp parallel num_threads(4)
  slots[omp_get_thread_num()] = 1;
}

int main(void) {
  static short tally[4];
  int local[4];
  double *samples = malloc(40 * sizeof *samples);
  long *slots = malloc(4 * sizeof *slots);
  struct cell *one = malloc(sizeof *one), **far = malloc(sizeof *far);
  *far = one;
  samples[20] = 0;
  for (int i = 0; i < 4; i++) rows[i] = calloc(3, sizeof **rows);
  omp_init_lock(&gate), omp_init_lock(&spare), omp_init_lock(stripes), omp_init_lock(stripes + 1);
#pragma omp parallel for schedule(static, 1) num_threads(4)
  for (int i = 0; i < 32; i++) dealt[i] = i;
#pragma omp parallel num_threads(4)
  {
    int me = omp_get_thread_num();
    mesh[me][5].load = me;
    mesh[3 - me][5].bytes[1] = 1;
    local[me] = tally[me] = 1;
    rows[me][2] = 1;
    for (int k = 0; k < 10; k++) samples[10 * me + k] = k;
    if (me == 3) (*far)->load = one->id = 1;
    omp_set_lock(&stripes[me % 2]);
    mesh[me % 2][0].id++;
    omp_unset_lock(&stripes[me % 2]);
    omp_set_lock(&gate);
    total++;
    omp_unset_lock(&gate);
  }
  fill(slots);
  return local[0] - tally[0] + (samples[20] > 0);
}
