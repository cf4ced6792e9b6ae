// Assembly with a work array for each thread. The helper is not static, but this file calls it with
// an address that no thread number has touched.
#include <omp.h>
double fine[1024], coarse[512], work[64];
void add(double *to, int i, double amount) {
  to[i / 2] += amount; // race: coarse
}
int main(void) {
#pragma omp parallel for
  for (int i = 0; i < 1024; i++) {
    double *mine = &work[omp_get_thread_num()];
    *mine = fine[i];
    add(coarse, i, *mine);
  }
}
