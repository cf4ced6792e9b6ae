// One helper is called with a thread's own row, and with cells that any thread would touch.
#include <omp.h>
#include <stdio.h>

double fine[1680], coarse[840], rows[64][840];

void add(double *to, int i, double amount) {
  to[i / 2] += amount; // race: coarse
}

void add_to_row(double *row, int i) { row[i / 2] += 1; }

void both(double *row, int i) {
  add_to_row(row, i);
  add(coarse, i, fine[i]);
}

int main(void) {
#pragma omp parallel for
  for (int i = 0; i < 1680; i++)
    both(rows[omp_get_thread_num()], i);
  printf("%g\n", coarse[0]);
}
