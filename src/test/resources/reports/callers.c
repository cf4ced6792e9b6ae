int first, second;

static void bump(int *counter) { ++*counter; }
static void known(void) { bump(&first); }
static void fresh(void) { bump(&second); }

int main(void) {
#pragma omp parallel num_threads(2)
  {
    known();
    fresh();
  }
}
