#include <omp.h>
int a, b, c;
omp_lock_t locks[8];
int main(void) {
#pragma omp parallel for schedule(dynamic)
  for (int i = 0; i < 8; i++) a = i;
#pragma omp parallel sections
  {
#pragma omp section
    b = 1;
#pragma omp section
    b = 2;
  }
  for (int i = 0; i < 8; i++) omp_init_lock(&locks[i]);
#pragma omp parallel
#pragma omp masked
  for (int i = 0; i < 8; i++) {
#pragma omp task
    {
      omp_set_lock(&locks[i]);
      c = i;
      omp_unset_lock(&locks[i]);
    }
  }
}
