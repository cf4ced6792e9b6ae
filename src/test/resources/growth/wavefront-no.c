/* Sweeps over a grid, whose tasks are ordered by dependences alone. */
enum { N = 12 };
double grid[N + 1][N + 1];
int main(void) {
#pragma omp parallel num_threads(2)
#pragma omp single
  for (int sweep = 0; sweep < 4; sweep++)
    for (int i = 1; i < N; i++)
      for (int j = 1; j < N; j++) {
#pragma omp task depend(in : grid[i - 1][j], grid[i][j + 1]) depend(inout : grid[i][j])
        grid[i][j] += grid[i - 1][j] + grid[i][j + 1];
      }
}
