// Each helper is called with what any thread would give it, and with something of the thread's own.
#include <omp.h>
#include <stdio.h>

struct context {
  double *scratch;
  int slot;
};

double out[400], work[64], more[64], counts[64], first, through[64];
int current;

void put(double *to, int index, double value) { to[index] = value; }
void put_in(struct context *context, double value) { context->scratch[0] = value; }
void choose(struct context *context, int slot) { context->slot = slot; }
void count(const int *slot) { counts[*slot]++; }
void bump(double *cell) { ++*cell; }
int chosen(void) { return current; }

int main(void) {
#pragma omp parallel
  {
    const int me = omp_get_thread_num();
    struct context own = {&more[me], 0};
    int slot;
    choose(&own, me);
#pragma omp critical
    {
      current = me;
      slot = chosen();
    }
#pragma omp for
    for (int i = 0; i < 400; i++) {
      struct context any = {&out[i], 0};
      put(out, i, 1);
      put(work, me, 1);
      put_in(&any, 2);
      put_in(&own, 2);
      count(&own.slot);
      bump(&out[i]);
      bump(&through[slot]);
      if (me == 0)
        bump(&first);
    }
  }
  printf("%g\n", out[0]);
}
