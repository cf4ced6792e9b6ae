// Each thread's whole share of the loop is one transaction, as it could be under one lock.
// options: --rules $HERE/transaction-around-loop.dl
#include <offspan.h>
int total;
int main(void) {
#pragma omp parallel
  {
    offspan_mark("begin", 0);
#pragma omp for nowait
    for (int i = 0; i < 32; i++) total += i;
    offspan_mark("commit", 0);
  }
}
