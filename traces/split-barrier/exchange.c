#include <offspan.h>
#include <omp.h>
#include <stdio.h>
#include <unistd.h>

/* A split-phase barrier for one use by two threads, made of a pipe towards each. */
static int pipes[2][2];

static void arrive(int me) {
  offspan_mark("arrive", 1);
  write(pipes[1 - me][1], "", 1);
}

static void await(int me) {
  char token;
  read(pipes[me][0], &token, 1);
  offspan_mark("await", 1);
}

int early[2], late[2], sum[2];

int main(void) {
  if (pipe(pipes[0]) || pipe(pipes[1])) return 1;
#pragma omp parallel num_threads(2)
  {
    int me = omp_get_thread_num();
    early[me] = 1;
    arrive(me);
    late[me] = 2;
    await(me);
    sum[me] = early[1 - me];
    sum[me] += late[1 - me];
  }
}
