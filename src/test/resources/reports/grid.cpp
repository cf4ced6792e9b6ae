#include <cstdio>

namespace grid {
__attribute__((noinline)) void bump(long *row) {
#pragma omp parallel
  row[1] += 1;
}
} // namespace grid

int main() {
  long cells[4] = {};
  grid::bump(cells);
  std::printf("%ld\n", cells[1]);
}
