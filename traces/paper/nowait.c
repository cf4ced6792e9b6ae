/* With no barrier between the loops, a thread reads what another writes. */
enum { N = 100 };

double a[N], b[N];

int main(void) {
#pragma omp parallel num_threads(2)
  {
#pragma omp for schedule(static) nowait
    for (int i = 0; i < N; i++) {
      a[i] = 3.0 * i * (i + 1);
    }
#pragma omp for schedule(static)
    for (int i = 1; i < N; i++) {
      b[i] = a[i] - a[i - 1];
    }
  }
  return 0;
}
