/* What precedes one iteration's ordered region precedes what follows the next. */
static int made[41], used[41];
int main(void) {
#pragma omp parallel for ordered schedule(dynamic) num_threads(3)
  for (int i = 2; i <= 40; i++) {
    made[i] = i;
#pragma omp ordered
    made[0]++;
    used[i] = made[i - 2 ? i - 2 : 1];
  }
}
