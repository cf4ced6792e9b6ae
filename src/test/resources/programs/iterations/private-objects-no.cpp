// Containers that a thread owns and every one of its iterations reuses.
#include <algorithm>
#include <cstdio>
#include <map>
#include <memory>
#include <numeric>
#include <omp.h>
#include <random>
#include <string>
#include <vector>

#pragma omp declare reduction(join : std::vector<int> : omp_out.insert(omp_out.end(), omp_in.begin(), omp_in.end()))

int main() {
  const int n = 300;
  std::vector<double> out(n), work(16);
#pragma omp parallel for firstprivate(work)
  for (int i = 0; i < n; i++) {
    std::iota(work.begin(), work.end(), i);
    out[i] = std::accumulate(work.begin(), work.end(), 0.0);
  }

  std::vector<int> found;
#pragma omp parallel for reduction(join : found)
  for (int i = 0; i < n; i++)
    if (i % 3 == 0) found.push_back(i);

  std::vector<std::mt19937> engines(omp_get_max_threads());
#pragma omp parallel for
  for (int i = 0; i < n; i++) out[i] += engines[omp_get_thread_num()]() % 2;

  auto shared = std::make_shared<int>(2);
#pragma omp parallel
  {
    std::map<int, std::string> names;
#pragma omp for
    for (int i = 0; i < n; i++) {
      std::shared_ptr<int> copy = shared;
      std::vector<int> fresh(20 + i % 5, *copy);
      std::sort(fresh.begin(), fresh.end());
      names[i % 7] += "x";
      out[i] += names[i % 7].size() + fresh[3];
    }
  }
  std::printf("%zu\n", found.size());
}
