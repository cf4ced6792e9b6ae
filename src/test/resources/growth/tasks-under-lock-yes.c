/* One of many holds has two tasks, which that hold does not keep apart. */
long count;
int main(void) {
#pragma omp parallel for num_threads(2)
  for (int i = 0; i < 400; i++) {
#pragma omp critical
    {
      for (int tasks = i == 333 ? 2 : 1; tasks > 0; tasks--) {
#pragma omp task
        count++; // race: count
      }
#pragma omp taskwait
    }
  }
}
