// Double-checked locking, at which the threads queue.
#include <atomic>
#include <cstdio>
#include <mutex>
#include <thread>
#include <vector>
struct Table {
  std::atomic<std::vector<double> *> p{nullptr};
  std::mutex m;
  const std::vector<double> &get() {
    auto *t = p.load(std::memory_order_acquire);
    if (!t) {
      std::lock_guard<std::mutex> g(m);
      t = p.load(std::memory_order_relaxed);
      if (!t) {
        t = new std::vector<double>(64, 2.0);
        std::this_thread::sleep_for(std::chrono::milliseconds(3));
        p.store(t, std::memory_order_release);
      }
    }
    return *t;
  }
};
Table tables[5];
int main() {
  double s = 0;
#pragma omp parallel for reduction(+ : s)
  for (int i = 0; i < 200; i++)
    s += tables[i % 5].get()[i % 64];
  std::printf("%g\n", s);
}
