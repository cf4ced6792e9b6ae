// Two races. The second is between iterations that one thread runs, which only a plugin can show.
int between_threads, between_iterations, cells[8];

int main(void) {
#pragma omp parallel num_threads(2)
  {
    between_threads = 1;
#pragma omp for schedule(static)
    for (int i = 0; i < 8; i++)
      if (i < 2)
        between_iterations = i;
    // A runtime that is too old does not say that this loop is dynamic, and earns a warning.
#pragma omp for schedule(dynamic)
    for (int i = 0; i < 8; i++)
      cells[i] = i;
  }
  return 0;
}
