/* Each hold of one critical section creates a task and awaits it. */
long count;
int main(void) {
#pragma omp parallel for num_threads(2)
  for (int i = 0; i < 400; i++) {
#pragma omp critical
    {
#pragma omp task
      count++;
#pragma omp taskwait
    }
  }
}
