static int made[41];
int main(void) {
#pragma omp parallel for ordered schedule(dynamic) num_threads(3)
  for (int i = 1; i <= 40; i++) {
    int before;
#pragma omp ordered
    before = made[i - 1]; // race: late
    made[i] = before + 1; // race: late
  }
}
