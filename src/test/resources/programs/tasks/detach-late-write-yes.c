#include <omp.h>

static int data, key;
int main(void) {
#pragma omp parallel num_threads(3)
#pragma omp single
  {
    omp_event_handle_t arrived;
#pragma omp task detach(arrived) depend(out : key)
    key = 1;
#pragma omp task
    {
      omp_fulfill_event(arrived);
      data = 5; // race: late
    }
#pragma omp task depend(in : key)
    data += key; // race: late
  }
}
