#include <offspan.h>
#include <sys/socket.h>
#include <unistd.h>

enum { NOT_IMPEX, IMPORT, EXPORT, IMPEX }; /* The values of omp_impex_t. */

/* Stands in for the runtime, which does not hold a task back for its cousin. */
static int done[2];

int stage, exported, hidden, sum;

int main(void) {
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, done)) return 1;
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
    for (int ended = 0; ended < 2; ended += read(done[0], &token, 1) > 0) { _Pragma("omp taskyield") }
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
