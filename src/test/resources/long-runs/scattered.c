// Rounds of scattered writes, whose trace does not compress. Race-free.
#include <stdio.h>
#include <stdlib.h>

enum { CELLS = 1 << 22 };
static int cells[CELLS];

int main(int argc, char **argv) {
  int rounds = atoi(argv[1]), writes = atoi(argv[2]);
  for (unsigned round = 0; round < rounds; round++) {
#pragma omp parallel for
    for (unsigned i = 0; i < writes; i++) {
      unsigned place = (i + round * writes) * 2654435761u % CELLS;
      cells[(place ^ place >> 11) * 40503u % CELLS]++;
    }
  }
  fprintf(stderr, "done\n");
}
