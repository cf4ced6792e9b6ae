// options: --cflags=-O2
#undef _FORTIFY_SOURCE
#define _FORTIFY_SOURCE 2
#include <stdio.h>
#include <string.h>
int __snprintf_chk(char *, size_t, int, size_t, const char *, ...);
char copied[16], filled[16], printed[16];
int main(void) {
#pragma omp parallel for
  for (int i = 0; i < 8; i++) {
    strcpy(copied, "abc");                                           // race: copied
    memset(filled, i, 4);                                            // race: filled
    __snprintf_chk(printed, sizeof printed, 1, sizeof printed, "%d", i); // race: printed
  }
}
