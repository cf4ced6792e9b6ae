/* The teams of a target region fill separate parts of an array, each through its own temporary. */
#include <stdio.h>

int main(void) {
  int squares[64];
#pragma omp target teams distribute parallel for num_teams(2) map(from : squares)
  for (int i = 0; i < 64; i++) {
    int square = i * i;
    squares[i] = square;
  }
  printf("%d\n", squares[63]);
}
