// Every message comes from serial code or goes to it, so none orders two iterations.
// options: --rules $HERE/unrelated-messages.dl
#include <offspan.h>
#include <stdio.h>
int shared, seen;
int main(void) {
  for (int i = 0; i < 8; i++) offspan_mark("send", i);
#pragma omp parallel for
  for (int i = 0; i < 8; i++) {
    offspan_mark("receive", i);
    if (i == 1) shared = 1;    // race: shared
    if (i == 2) seen = shared; // race: shared
    offspan_mark("send", 20 + i);
  }
  for (int i = 0; i < 8; i++) offspan_mark("receive", 20 + i);
  printf("%d\n", seen);
}
