// The compiler's own question for the thread number does not excuse the sections that follow it.
int cells[64], last;

int main(void) {
#pragma omp parallel num_threads(2)
  {
#pragma omp for schedule(static)
    for (int i = 0; i < 64; i++) cells[i] = i;
#pragma omp sections
    {
#pragma omp section
      last = 1; // race: last
#pragma omp section
      last = 2; // race: last
    }
  }
  return 0;
}
