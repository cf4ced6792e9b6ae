// Private copies that own heap memory, in each construct that has task reductions.
#include <vector>

using Bins = std::vector<int>;

static void add(Bins &to, const Bins &from) {
  for (int i = 0; i < 4; i++)
    to[i] += from[i];
}
#pragma omp declare reduction(add : Bins : add(omp_out, omp_in)) initializer(omp_priv = Bins(4))

int main() {
  Bins looped(4), grouped(4), shared(4);
#pragma omp parallel
#pragma omp single
  {
#pragma omp taskloop reduction(add : looped) num_tasks(16)
    for (int i = 0; i < 32; i++)
      looped[i % 4] += 1;
#pragma omp taskgroup task_reduction(add : grouped)
#pragma omp taskloop in_reduction(add : grouped) num_tasks(16)
    for (int i = 0; i < 32; i++)
      grouped[i % 4] += 1;
  }
#pragma omp parallel reduction(task, add : shared)
  for (int i = 0; i < 8; i++) {
#pragma omp task in_reduction(add : shared)
    shared[i % 4] += 1;
  }
  return looped != grouped;
}
