// No race, unless the compiler makes an access that the source only might have made.
#include <omp.h>
#include <stdio.h>

int buffers[2], front, back, hits, limit;
struct { int mine, yours; } pair;

int main(int argc, char **argv) {
  int sum = 0, left = 1, right = 2;
#pragma omp parallel num_threads(2)
  if (omp_get_thread_num() == 0) {
    int *global = &front, *captured = &left;
    if (argc > 5)
      global = &back;
    sum += *global;
    if (argc > 6)
      captured = &right;
    sum += *captured;
    sum += argc > 7 ? pair.yours : pair.mine;
    for (int i = 0; i < 50 * argc; i++)
      if (i * argc > 1000) {
        hits++;
        sum += limit;
      }
  } else {
    back = right = pair.yours = hits = limit = argc;
  }
  printf("%d\n", sum);
}
