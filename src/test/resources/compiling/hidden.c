// Races that the sanitizer alone would miss, or would report without their lines.
// Each is between the lines that carry the same name.
#include <omp.h>
#include <stdio.h>
#include <string.h>

typedef double wide __attribute__((vector_size(32)));

double total, samples[64], scale = 2, scaled[2][64];
long double precise;
wide lanes;
int branch, choice;
char from[24], to[24];

static void rescale(double *restrict out, const double *restrict factor, int n) {
  for (int i = 0; i < n; i++)
    out[i] = i * *factor; // hoisted
}

static void first(int n) {
#pragma omp atomic
  total += 1.5; // atomic
  precise = n;  // odd
  lanes += n;   // wide
#pragma omp simd
  for (int i = 0; i < n; i++)
    samples[i] = i; // simd
  rescale(scaled[0], &scale, n);
  if (choice == 0)
    branch = n; // branch
  else
    branch = 7 * choice;
  memcpy(to, from, sizeof to); // copy
}

static void second(int n) {
  total = n;      // atomic
  precise = -n;   // odd
  lanes[3] = n;   // wide
  samples[9] = n; // simd
  scale = n;      // hoisted
  branch = -n;    // branch
  from[20] = 1;   // copy
}

int main(int argc, char **argv) {
  int local[4] = {0};
#pragma omp parallel num_threads(2)
  {
    if (omp_get_thread_num() == 0)
      first(63 + argc);
    else
      second(argc);
  }
#pragma omp parallel num_threads(2)
  {
    int own[4] = {0};
    static int *lent;
    if (omp_get_thread_num() == 0)
      lent = own;
#pragma omp barrier
    if (omp_get_thread_num() == 0)
      own[argc] = 1; // element
    else
      lent[1] = 2; // element
#pragma omp barrier
    local[omp_get_thread_num()] = own[1];
  }
  printf("%d\n", local[1]);
}
