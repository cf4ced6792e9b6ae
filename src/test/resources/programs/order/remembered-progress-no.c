// An iteration need not wait if an earlier one of its thread has seen enough progress.
#include <stdatomic.h>
#include <sched.h>
#include <stdio.h>
enum { N = 300 };
double in[N], out[N]; atomic_int produced;
int main(void) {
#pragma omp parallel
  {
#pragma omp master
    for (int i = 0; i < N; i++) { in[i] = i; atomic_store(&produced, i + 1); }
    int seen = 0;
#pragma omp for schedule(static)
    for (int i = 0; i < N; i++) {
      while (seen <= i) { seen = atomic_load(&produced); sched_yield(); }
      out[i] = in[i];
    }
  }
  printf("%g\n", out[N - 1]);
}
