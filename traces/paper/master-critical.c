/* master ends without a barrier, so its write races with the other update. */
int main(void) {
  int a = 0;
#pragma omp parallel shared(a) num_threads(2)
  {
#pragma omp master
    a = 0;
#pragma omp critical
    a += 1;
  }
  return 0;
}
