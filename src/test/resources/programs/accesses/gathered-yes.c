// One index of a long scatter points into the other thread's half.
#include <omp.h>

enum { N = 40000 };
int place[N];
double cells[40 * N];

int main(void) {
  for (int i = 0; i < N; i++) place[i] = (i * 7919L % (N / 2)) * 37 + (i < N / 2 ? 0 : 20 * N);
  place[N - 3] = place[11];
#pragma omp parallel for num_threads(2)
  for (int i = 0; i < N; i++) cells[place[i]] += i; // race: cells
  return 0;
}
