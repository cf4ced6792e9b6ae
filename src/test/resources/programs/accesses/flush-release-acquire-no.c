// The writer's flush releases and the reader's acquires, however the directives are spelt.
#include <omp.h>

#define ACQUIRE _Pragma("omp flush acquire")

int data, flag, got;

int main(void) {
#pragma omp parallel num_threads(2)
  if (omp_get_thread_num() == 0) {
    data = 42;
#pragma omp flush \
    release // not acquire
#pragma omp atomic write
    flag = 1;
  } else {
    for (int now = 0; !now;) {
#pragma omp atomic read
      now = flag;
    }
    ACQUIRE
    got = data;
  }
  return got != 42;
}
