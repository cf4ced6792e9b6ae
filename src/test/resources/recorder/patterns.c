// Walks an array in seeded patterns, and prints for each round a hash of the elements it wrote and
// their number. A taskwait starts a segment for each round.
#include <stdio.h>
#include <string.h>

enum { N = 1 << 16, ROUNDS = 300 };
int cells[N];
static char written[N];
static unsigned long seed = 1;

__attribute__((no_sanitize("thread"))) static long next(long bound) {
  seed = seed * 6364136223846793005UL + 1442695040888963407UL;
  return (long)(seed >> 33) % bound;
}

static void touch(long index) {
  cells[index] = 1;
  written[index] = 1;
}

static void block(void) {
  long start = N / 2 + next(64), rows = 1 + next(12), columns = 1 + next(12);
  long row_step = next(81) - 40, column_step = next(3) ? next(5) - 2 : next(81) - 40;
  for (long row = 0; row < rows; row++)
    for (long column = 0; column < columns; column++)
      touch(start + row * row_step + column * column_step);
}

int main(void) {
  for (int round = 0; round < ROUNDS; round++) {
#pragma omp taskwait
    memset(written, 0, sizeof written);
    for (long parts = 1 + next(4); parts--;)
      if (next(4))
        block();
      else
        for (long count = next(round % 50 ? 100 : 30000), range = 1 + next(N); count--;)
          touch(next(range));
    long count = 0, hash = 0;
    for (long i = 0; i < N; i++) {
      count += written[i];
      hash += written[i] * (i * i % 1000003);
    }
    if (count)
      printf("%ld,%ld\n", count, hash);
  }
}
