/* The teams of a target region all bump one mapped counter. */
#include <stdio.h>

int main(void) {
  int count = 0;
#pragma omp target teams distribute num_teams(2) map(tofrom : count)
  for (int i = 0; i < 64; i++) count++; // race: count
  printf("%d\n", count);
}
