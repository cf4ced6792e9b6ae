/* An untied task keeps its program order and its locals wherever it resumes. */
static int out[200];
int main(void) {
#pragma omp parallel num_threads(4)
#pragma omp single
  for (int i = 0; i < 200; i++) {
#pragma omp task untied
    {
      int part = 0;
      out[i] = 1;
#pragma omp taskyield
#pragma omp task shared(part)
      part = out[i];
#pragma omp taskwait
      out[i] += part;
    }
  }
  return out[7] != 2;
}
