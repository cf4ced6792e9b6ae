/* Prints the sizes of its teams, and its arguments. */
#include <math.h>
#include <omp.h>
#include <stdio.h>

#ifndef GREETING
#define GREETING "none"
#endif

int main(int argc, char **argv) {
  int threads = 0, teams = 0, inner[2] = {0};
#pragma omp parallel
#pragma omp master
  threads = omp_get_num_threads();
#pragma omp teams
#pragma omp parallel
#pragma omp master
  {
    inner[omp_get_team_num() % 2] = omp_get_num_threads();
    if (omp_get_team_num() == 0)
      teams = omp_get_num_teams();
  }
  printf("%d threads, %d teams of %d and %d, %s", threads, teams, inner[0], inner[1], GREETING);
  for (int i = 1; i < argc; i++)
    printf(" <%s>", argv[i]);
  puts("");
  return cbrt(argc) < 1;
}
