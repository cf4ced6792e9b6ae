#include <mutex>

static std::once_flag once;
static int table[4], out[4];
int main() {
#pragma omp parallel for num_threads(4)
  for (int i = 0; i < 4; i++) {
    std::call_once(once, [] { table[2] = 7; });
    out[i] = table[2];
  }
}
