#include <atomic>

static std::atomic<bool> taken;
static long total;
int main() {
#pragma omp parallel for num_threads(4) schedule(dynamic, 10)
  for (int i = 0; i < 2000; i++) {
    while (taken.exchange(true, std::memory_order_acquire)) {
    }
    total += i;
    taken.store(false, std::memory_order_release);
  }
}
