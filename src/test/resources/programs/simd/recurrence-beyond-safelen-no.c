// No vector is long enough to hold both ends of the dependence, or the loop is not vectorised.
int main(int count, char **words) {
#pragma omp parallel num_threads(2)
  {} // A run without a team is never called clean.
  int steps[40] = {1, 2, 3};
#pragma omp simd safelen(3)
  for (int i = 3; i < 40; i++)
    steps[i] = steps[i - 3] + 1;
#pragma omp simd if (count > 5)
  for (int i = 1; i < 40; i++)
    steps[i] = steps[i - 1] + 1;
  return steps[39] < 0;
}
