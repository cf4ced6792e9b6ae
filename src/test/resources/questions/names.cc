// Classes, namespaces, references and the standard containers.
#include <array>
#include <omp.h>
#include <vector>

namespace model {
struct Point {
  int x, y;
};
struct Body : Point {
  unsigned low : 3, : 0, high : 7;
};
Body bodies[4];
std::array<long, 4> counts;
} // namespace model

static void spread(std::vector<double> &field) {
#pragma omp parallel num_threads(4)
  {
    int me = omp_get_thread_num();
    field[2 * me] = me;
    model::bodies[me].y = me;
    model::bodies[me].high = 1;
    model::counts[me] = me;
  }
}

int main() {
  std::vector<double> values(8);
  spread(values);
}
