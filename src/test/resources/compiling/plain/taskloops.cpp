// Taskloops of every direction, type and length.
#include <cstdio>
#include <vector>

template <typename Index> void upwards(Index start, Index end, int step) {
  long count = 0, sum = 0;
  Index last = 0;
#pragma omp taskloop grainsize(2) reduction(+ : count, sum) lastprivate(last)
  for (Index i = start; i < end; i += step)
    count++, sum += last = i;
  std::printf("%ld %ld %ld\n", count, sum, count ? (long)last : 0);
}

template <typename Index> void downwards(Index start, Index end, int step) {
  std::vector<long> weights{3, 5, 7};
  long sum = 0;
#pragma omp taskloop num_tasks(3) firstprivate(weights) shared(sum)
  for (Index i = start; i > end; i -= step)
#pragma omp atomic
    sum += i * weights[1];
  std::printf("%ld\n", sum);
}

// Each task numbers its own iterations.
void strictly(int count) {
  int next = 0, numbers[32] = {};
#pragma omp taskloop grainsize(strict : 4) firstprivate(next) shared(numbers)
  for (int i = 0; i < count; i++)
    numbers[i] = ++next;
  for (int number : numbers)
    std::printf("%d ", number);
}

int main() {
#pragma omp parallel num_threads(3)
#pragma omp single
  for (int step = 1; step <= 3; step++) {
    upwards(-5, 23, step);
    upwards(23, 3, step);
    upwards(2UL, 19UL, step);
    downwards(23, -1, step);
    downwards(23L, 4L, step);
    downwards(4, 4, step);
    downwards(23ULL, 3ULL, step);
    strictly(8 + 3 * step);
  }
}
