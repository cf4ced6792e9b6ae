// Every lane has its own temporaries, counter and share of each reduction.
static int table[4][32], total, last;

static void twice(int *value) { *value *= 2; }

static void work(int *row, int *bins, int width) {
  int scratch[2], sized[width], next = 0, sum = 0;
#pragma omp simd private(scratch, sized) linear(next) reduction(+ : sum)
  for (int i = 0; i < 32; i++) {
    int own[2] = {i, i};
    sized[1] = scratch[0] = own[1];
    sum += row[next++] = scratch[0] + sized[1];
  }
#pragma omp simd reduction(+ : bins[ : 2])
  for (int i = 0; i < 32; i++)
    bins[i % 2] += row[i];
#pragma omp simd
  for (int i = 0; i < 32; i++) {
    int value = sum;
    twice(&value);
    row[i] = value;
  }
}

int main(void) {
#pragma omp parallel for
  for (int i = 0; i < 4; i++) {
    int bins[2] = {0, 0};
    work(table[i], bins, 2);
  }
#pragma omp simd reduction(+ : total) lastprivate(last)
  for (int i = 0; i < 32; i++)
    total += last = table[0][i];
#pragma omp teams distribute simd reduction(+ : total)
  for (int i = 0; i < 32; i++)
    total += table[1][i];
}
