// Each lane needs what the lane three before it has yet to store.
int main(void) {
  int steps[40] = {1, 2, 3};
#pragma omp simd safelen(4)
  for (int i = 3; i < 40; i++)
    steps[i] = steps[i - 3] + 1; // race: steps
  return steps[39] < 0;
}
