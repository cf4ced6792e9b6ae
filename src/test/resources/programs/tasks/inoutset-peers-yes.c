static int key;
int main(void) {
#pragma omp parallel num_threads(2)
#pragma omp single
  for (int i = 0; i < 2; i++) {
#pragma omp task depend(inoutset : key)
    key += i; // race: peers
  }
}
