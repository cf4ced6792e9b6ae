/* Each rank relaxes a strip and swaps its edges with its neighbours.
 * With -DRACY=N, rank N adds up its strip without a reduction. */
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

#ifndef RACY
#define RACY -1
#endif

enum { CELLS = 1000 };

int main(int argc, char **argv) {
  int level, rank, ranks;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_MULTIPLE, &level);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  double *strip = calloc(CELLS + 1, sizeof *strip), sum = 0, total;
#pragma omp parallel num_threads(2)
  for (int step = 0; step < 3; step++) {
#pragma omp for
    for (int i = 0; i < CELLS; i++) strip[i] += rank + strip[CELLS];
#pragma omp single
    MPI_Sendrecv(strip, 1, MPI_DOUBLE, (rank + 1) % ranks, 0, strip + CELLS, 1, MPI_DOUBLE,
                 (rank + ranks - 1) % ranks, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  }
  if (rank == RACY) {
#pragma omp parallel for num_threads(2)
    for (int i = 0; i < CELLS; i++) sum += strip[i];
  } else {
#pragma omp parallel for num_threads(2) reduction(+ : sum)
    for (int i = 0; i < CELLS; i++) sum += strip[i];
  }
  MPI_Reduce(&sum, &total, 1, MPI_DOUBLE, MPI_SUM, 0, MPI_COMM_WORLD);
  if (rank == 0) printf("%d ranks\n", ranks);
  free(strip);
  return MPI_Finalize();
}
