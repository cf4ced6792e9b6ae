// Each iteration acquires one flag and releases another, but none acquires what another released.
#include <stdatomic.h>
#include <stdio.h>
atomic_int started[16], finished[16];
int shared, seen;
int main(void) {
  for (int i = 0; i < 16; i++) started[i] = 1;
#pragma omp parallel for
  for (int i = 0; i < 16; i++) {
    if (!started[i]) continue;
    if (i == 1) shared = 1;    // race: shared
    if (i == 2) seen = shared; // race: shared
    finished[i] = 1;
  }
  printf("%d\n", seen);
}
