// Each thread has a counter of its own, but the pairs of cells are the same on any thread.
#include <cstdio>
#include <omp.h>
#include <vector>

int main() {
  const int n = 1680;
  std::vector<double> fine(n, 1), coarse(n / 2);
  std::vector<long> done(omp_get_max_threads());
#pragma omp parallel
  {
    const int me = omp_get_thread_num();
#pragma omp for
    for (int i = 0; i < n; i++) {
      done[me]++;
      coarse[i / 2] += fine[i]; // race: coarse
    }
  }
  std::printf("%g %ld\n", coarse[0], done[0]);
}
