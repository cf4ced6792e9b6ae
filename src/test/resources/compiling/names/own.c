/* ISO C leaves all these names to the program. The recorder and libomp use some of them too. */
#include <stdarg.h>
#include <stdio.h>

struct big { long a, b, c; };

double send[4] = {1, 2, 3, 4}, stat[2] = {5, 6};
int write = 7, close = 8, unlink = 9;
int gettid = 10;

int dprintf(int level, const char *format, ...) {
  va_list items;
  va_start(items, format);
  printf("[%d] ", level);
  vprintf(format, items);
  va_end(items);
  return level;
}

struct big read(struct big given, long double scale) { return (struct big){given.c, given.b, scale}; }
float sem_wait(float x, float y) { return x * y; }
int open(const char *what) { return puts(what); }
double getline(double x, int a, int b, int c, int d) { return x + a + d; }
void *address_of_getline(void) { return (void *)getline; }
