// Exceptions leave functions in tasks, and objects with virtual tables die after their last use.
#include <memory>
#include <stdexcept>
#include <vector>

struct Shape {
  virtual ~Shape() = default;
  virtual int corners() const { return 0; }
};

struct Square : Shape {
  int corners() const override { return 4; }
};

static void fill(std::vector<int> &cells, int stop) {
  for (size_t i = 0; i < cells.size(); i++) {
    if (static_cast<int>(i) == stop) throw std::range_error("stop");
    cells[i] = 1;
  }
}

int main() {
  std::vector<int> cells(100);
  std::unique_ptr<Shape> shape(new Square);
#pragma omp parallel
#pragma omp single
  {
#pragma omp task
    try {
      fill(cells, 50);
    } catch (const std::range_error &) {
      cells[50] = shape->corners();
    }
#pragma omp task
    cells[51] = shape->corners();
  }
  return cells[50] != 4;
}
