// Each line that races says what the report must call its memory.
#include <fstream>
#include <memory>
#include <string>
#include <vector>

namespace sim {
int steps[4];
}

struct Grid {
  std::vector<double> cells; Grid() : cells(8) {}
  void bump() {
#pragma omp parallel
    cells[3] += 1; // on grid.cells[3], in a heap block allocated at containers.cpp:12
  }
};

int main() {
  std::vector<int> single(1);
  auto field = std::make_unique<double[]>(8);
  auto count = std::make_shared<long>(1);
  std::string text(40, 'a');
  std::ofstream log("/dev/null");
  Grid grid, *other = new Grid;
  std::vector<std::vector<int>> table(3, std::vector<int>(4));
  struct Base { int tag; };
  struct Derived : Base { int a, b, c; };
  Derived *derived = new Derived;
  Base *base = derived;
#pragma omp parallel
  {
    single[0]++; // on single[0], in a heap block allocated at containers.cpp:20
    field[2] += 1; // on field[2], in a heap block allocated at containers.cpp:21
    ++*count; // on *count, in a heap block allocated at containers.cpp:22
    text[3] = 'b'; // on text[3], in a heap block allocated at containers.cpp:23
    sim::steps[2]++; // on sim::steps[2], an element of sim::steps, a global variable
    other->cells[5] = 1; // on other->cells[5], in a heap block allocated at containers.cpp:12
    table[2][1]++; // on table[2][1], in a heap block allocated at containers.cpp:26
    (base == derived ? *derived : *derived).c = 1; // on derived->c, in a heap block allocated at containers.cpp:29
    log << 1; // on log, a local variable of main
  }
  grid.bump();
}
