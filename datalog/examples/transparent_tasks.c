#include <offspan.h>
#include <unistd.h>

/* The values of omp_impex_t. */
enum { NOT_IMPEX, IMPORT, EXPORT, IMPEX };

/* Stands in for the runtime, which does not hold a task back for its cousin. */
static int done[2];

int stage, exported, hidden, sum;

int main(void) {
  if (pipe(done)) return 1;
#pragma omp parallel num_threads(2)
#pragma omp single
  {
#pragma omp task depend(out : stage)
    {
      offspan_mark("transparent", EXPORT);
#pragma omp task depend(out : exported)
      exported = 1, write(done[1], "", 1);
    }
#pragma omp task depend(out : stage)
    {
#pragma omp task depend(out : hidden)
      hidden = 1, write(done[1], "", 1);
    }
    char token;
    for (int child = 0; child < 2; child++) read(done[0], &token, 1);
#pragma omp task depend(in : stage)
    {
      offspan_mark("transparent", IMPORT);
#pragma omp task depend(in : exported, hidden)
      {
        sum = exported;
        sum += hidden;
      }
    }
  }
}
