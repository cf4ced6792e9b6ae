// Objects choose memory for their thread, and the loop reaches it only through their members.
#include <cstdio>
#include <omp.h>
#include <vector>

struct Pool {
  std::vector<double> cells = std::vector<double>(64);
  int top = 0;
  int &next() { return top; }
  int latest() const { return top; }
  double &at(int index) { return cells[index]; }
};

int main() {
  Pool pool;
  std::vector<std::vector<double>> rows(64, std::vector<double>(4));
  std::vector<double> out(400);
#pragma omp parallel
  {
    int slot;
#pragma omp critical
    {
      pool.next()++;
      slot = pool.latest();
    }
    std::vector<double> own(4);
    std::vector<double> &row = rows[omp_get_thread_num()];
    const auto fill = [&](std::vector<double> &values) { values[0] += 1; };
#pragma omp for
    for (int i = 0; i < 400; i++) {
      pool.at(slot) += 1;
      fill(own);
      fill(row);
      out[i] = own[0] + row[0];
    }
  }
  std::printf("%g\n", out[0]);
}
