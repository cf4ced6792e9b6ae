// Time steps around parallel regions. `drift` races in each, and `highest` only in step 600.
#include <stdio.h>
#include <stdlib.h>

enum { CELLS = 512 };
static double heat[CELLS], fresh[CELLS], drift, highest;

static void inspect(int cell) {
  if (heat[cell] > highest) highest = heat[cell];
}

static void diffuse(int step) {
#pragma omp parallel for
  for (int cell = 1; cell < CELLS - 1; cell++) {
    fresh[cell] = (heat[cell - 1] + heat[cell + 1]) / 2 + 1;
    if (cell % 128 == 1) drift += fresh[cell];
    if (step == 600) inspect(cell);
  }
}

static void copy_back(void) {
#pragma omp parallel for
  for (int cell = 0; cell < CELLS; cell++) heat[cell] = fresh[cell];
}

int main(int argc, char **argv) {
  for (int step = 0; step < atoi(argv[argc - 1]); step++) {
    diffuse(step);
    copy_back();
  }
  fprintf(stderr, "%s\n", heat[9] > 0 ? "done" : "idle");
}
