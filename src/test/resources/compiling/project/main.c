#include "parts.h"

#ifndef _OPENMP
#error OpenMP is off
#endif

int main(void) {
#pragma omp parallel num_threads(2)
  {
    count_in_archive();
    count_in_library();
  }
}
