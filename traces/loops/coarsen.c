// Right with 2, 4 or 8 threads, whose chunks hold whole pairs, and wrong with 6.
double fine[1024], coarse[512];

int main(void) {
#pragma omp parallel for
  for (int i = 0; i < 1024; i++) coarse[i / 2] += fine[i];
}
