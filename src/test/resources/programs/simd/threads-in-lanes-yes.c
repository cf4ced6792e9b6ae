// The lanes of one thread are apart, but the threads are not.
static int counts[4];

int main(void) {
#pragma omp parallel
#pragma omp simd
  for (int i = 0; i < 4; i++)
    counts[i] += i; // race: counts
}
