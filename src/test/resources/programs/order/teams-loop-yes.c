#include <stdio.h>
int c[512], f[1024];
int main(void) {
#pragma omp teams loop
  for (int i = 0; i < 1024; i++)
    c[i / 2] += f[i] + 1; // race: c
  printf("%d\n", c[0]);
}
