// All lanes finish one access before any starts the next.
static int queue[41], copy[41];

int main(void) {
#pragma omp parallel num_threads(2)
  {} // A run without a team is never called clean.
#pragma omp simd
  for (int i = 0; i < 40; i++)
    queue[i] = queue[i + 1];
#pragma omp simd
  for (int i = 1; i < 5; i++) {
    queue[i] = i;
    copy[i] = queue[i - 1];
  }
}
