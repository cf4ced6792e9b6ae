// What lanes may share: reductions, linear and private variables, and the frames of their calls.
#include <stdio.h>

enum { N = 200 };
static double a[N + 16], b[N], c[N];

__attribute__((noinline)) static double horner(double x) {
  double terms[4], sum = 0;
  for (int k = 0; k < 4; k++) terms[k] = x + k;
  for (int k = 0; k < 4; k++) sum = sum * x + terms[k];
  return sum;
}

int main(void) {
  double sum = 0, last = 0, t;
  int j = 0;
#pragma omp simd reduction(+ : sum) lastprivate(last) private(t) linear(j : 1)
  for (int i = 0; i < N; i++) {
    t = horner(i);
    b[j++] = t;
    sum += t;
    last = t;
  }
#pragma omp simd
  for (int i = 0; i < N; i++) {
    double row[3];
    for (int k = 0; k < 3; k++) row[k] = b[i] * k;
    c[i] = row[i % 3];
  }
#pragma omp simd
  for (int i = 0; i < N; i++) a[i] = a[i + 1] + c[i];
#pragma omp simd safelen(16)
  for (int i = 0; i < N; i++) a[i + 16] = a[i] + 1;
#pragma omp parallel for simd reduction(max : last)
  for (int i = 0; i < N; i++) last = a[i] > last ? a[i] : last;
  printf("%g %g\n", sum, last);
  return 0;
}
