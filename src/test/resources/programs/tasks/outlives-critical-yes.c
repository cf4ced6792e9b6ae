static int visits;
int main(void) {
#pragma omp parallel num_threads(2)
  {
#pragma omp critical
#pragma omp task
    visits++; // race: escaped
#pragma omp taskwait
  }
}
