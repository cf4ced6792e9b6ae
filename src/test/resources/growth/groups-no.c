/* Many tasks update two cells, atomically and under a lock. After a taskwait, many read them. */
long hits, sum, copies[300];
int main(void) {
#pragma omp parallel num_threads(2)
#pragma omp single
  for (int round = 0; round < 2; round++) {
    for (int i = 0; i < 300; i++) {
#pragma omp task
      {
#pragma omp atomic
        hits++;
#pragma omp critical
        sum += i;
      }
    }
#pragma omp taskwait
    for (int i = 0; i < 300; i++) {
#pragma omp task
      copies[i] = hits + sum;
    }
#pragma omp taskwait
  }
}
