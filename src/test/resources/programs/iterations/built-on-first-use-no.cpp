// Whichever iteration comes first builds a table, and the later ones read it.
#include <cmath>
#include <cstdio>
#include <mutex>
#include <vector>

static const std::vector<double> &roots() {
  static const std::vector<double> table = [] {
    std::vector<double> made(64);
    for (int k = 0; k < 64; k++) made[k] = std::sqrt(k);
    return made;
  }();
  return table;
}

static double squares[64];
static std::once_flag once;

static double cached(int k) {
  thread_local std::vector<double> cache(64, -1);
  if (cache[k] < 0) cache[k] = std::log(k + 1);
  return cache[k];
}

int main() {
  std::vector<double> out(500);
#pragma omp parallel for
  for (int i = 0; i < 500; i++) out[i] = roots()[i % 64];
#pragma omp parallel for
  for (int i = 0; i < 500; i++) {
    std::call_once(once, [] {
      for (int k = 0; k < 64; k++) squares[k] = k * k;
    });
    out[i] += squares[i % 64];
  }
#pragma omp parallel for
  for (int i = 0; i < 500; i++) out[i] += cached(i % 64);
  std::printf("%g\n", out[499]);
}
