// One collision in each kind of loop, always between iterations that a few threads keep together.
#include <stdio.h>

enum { N = 1680 };
static double a[N], b[N], c[N], d[N], e[N];

__attribute__((noinline)) static void deposit(double *cell) {
  *cell += 1; // race: called
}

int main(void) {
#pragma omp teams distribute num_teams(2)
  for (int i = 0; i < N; i++) a[i / 2] += i; // race: distribute
#pragma omp parallel
  {
#pragma omp for schedule(guided)
    for (int i = 0; i < N; i++) b[i == 5 ? 3 : i] = i; // race: guided
#pragma omp for schedule(static, 4)
    for (int i = 0; i < N; i++) c[i == 1679 ? 0 : i] += i; // race: far
#pragma omp single
#pragma omp taskloop num_tasks(4)
    for (int i = 0; i < N; i++) d[i / 2] += i; // race: taskloop
  }
  for (int step = 0; step < 50; step++) {
#pragma omp parallel for
    for (int i = 0; i < N; i++) deposit(&e[step == 41 && i == 9 ? 8 : i]);
  }
  printf("%g\n", a[1] + b[1] + c[1] + d[1] + e[1]);
  return 0;
}
