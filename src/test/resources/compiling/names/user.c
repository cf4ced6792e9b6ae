#include <stdio.h>
#include <string.h>

struct big { long a, b, c; };

extern double send[4], stat[2];
extern int write, close, unlink;
extern int gettid;
int dprintf(int level, const char *format, ...);
struct big read(struct big given, long double scale);
float sem_wait(float x, float y);
int open(const char *what);
double getline(double x, int a, int b, int c, int d);
void *address_of_getline(void);

static char *(*const copiers[])(char *, const char *) = {strcpy, strcat};
char name[8];

void use(void) {
  double sum = 0;
#pragma omp parallel num_threads(2) reduction(+ : sum)
  {
    sum += send[3] + stat[1] + write + close + unlink + gettid + sem_wait(2, 1.5f);
    sum += getline(0.25, 1, 2, 3, 4) + read((struct big){1, 2, 3}, 4).c;
    copiers[0](name, "abc"); // The C library's own functions are still seen.
  }
  dprintf(5, "%g %d %d\n", sum, address_of_getline() == (void *)getline, copiers[0] == strcpy);
  open("done");
}
