/* inoutset, a depobj and omp_all_memory, and order through a third task. */
#include <omp.h>

static int key, other, part[3], sum;
int main(void) {
  omp_depend_t reading;
#pragma omp depobj(reading) depend(in : key)
#pragma omp parallel num_threads(3)
#pragma omp single
  {
    for (int i = 0; i < 3; i++) {
#pragma omp task depend(inoutset : key)
      part[i] = i;
    }
#pragma omp task depend(depobj : reading) depend(out : other)
    other = part[1];
#pragma omp task depend(in : other)
    sum = part[0] + part[2];
#pragma omp task depend(out : omp_all_memory)
    part[0] = sum;
  }
}
