/* The variable lies in the runtime's descriptor of the outer task. */
int main(void) {
  int level = 0;
#pragma omp parallel num_threads(2)
#pragma omp single
#pragma omp task firstprivate(level)
  {
#pragma omp task shared(level)
    level++; // race: lent
    level++; // race: lent
#pragma omp taskwait
  }
}
