/* What precedes the fulfilment of the event precedes the tasks that wait for it. */
#include <omp.h>
#include <unistd.h>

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
      usleep(2000);
      data = 5;
      omp_fulfill_event(arrived);
    }
#pragma omp task depend(in : key)
    data += key;
  }
}
