// omp_all_memory waits for the siblings that have a depend clause, and for no others.
#include <unistd.h>

int declared, undeclared, got;

int main(void) {
#pragma omp parallel num_threads(2)
#pragma omp single
  {
#pragma omp task depend(out : declared)
    declared = usleep(20000);
#pragma omp task
    undeclared = 1; // race: undeclared
#pragma omp task if (0) depend(out : omp_all_memory)
    {
      got = declared;
      got += undeclared; // race: undeclared
    }
#pragma omp task depend(out : got)
    got = 2;
#pragma omp taskwait depend(in : got) depend(out : declared) nowait
#pragma omp task depend(in : declared)
    got++;
  }
}
