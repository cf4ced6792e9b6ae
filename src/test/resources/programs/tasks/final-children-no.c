/* The children of a final task run at once. */
static int steps;
int main(void) {
#pragma omp parallel num_threads(2)
#pragma omp single
#pragma omp task final(1)
  {
#pragma omp task
    steps++;
#pragma omp task
    steps++;
  }
}
