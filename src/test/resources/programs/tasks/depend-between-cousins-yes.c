/* Dependences order siblings only. */
static int cell;
int main(void) {
#pragma omp parallel num_threads(2)
#pragma omp single
  for (int i = 0; i < 2; i++) {
#pragma omp task
#pragma omp task depend(inout : cell)
    cell++; // race: cousins
  }
}
