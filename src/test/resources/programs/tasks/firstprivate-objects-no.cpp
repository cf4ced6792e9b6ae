/* The runtime copies and destroys these in recycled descriptors. */
#include <vector>

static long out[300];
int main() {
  std::vector<int> table(20, 1);
#pragma omp parallel num_threads(4)
#pragma omp single
  {
    for (int i = 0; i < 100; i++) {
#pragma omp task firstprivate(table) untied
      out[i] = ++table[i % 20];
    }
#pragma omp taskloop firstprivate(table) grainsize(2)
    for (int i = 100; i < 300; i++) out[i] = ++table[i % 20];
  }
}
