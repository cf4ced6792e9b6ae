/* One thread runs the tasks of serial code. */
static int steps;
int main(void) {
#pragma omp task
  steps++;
  steps++;
#pragma omp parallel num_threads(2)
#pragma omp atomic
  steps++;
}
