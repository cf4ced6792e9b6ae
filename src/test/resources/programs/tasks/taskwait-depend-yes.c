/* The wait covers the first task and, through it, nothing else. */
static int first, second, sum;
int main(void) {
#pragma omp parallel num_threads(2)
#pragma omp single
  {
#pragma omp task depend(out : first)
    first = 1;
#pragma omp task depend(out : second)
    second = 2; // race: unawaited
#pragma omp taskwait depend(in : first)
    sum = first;
    sum += second; // race: unawaited
  }
}
