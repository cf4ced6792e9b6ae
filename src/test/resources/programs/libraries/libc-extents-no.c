// Each call stops short of the bytes that the other thread writes. rand and stdio have locks.
#include <errno.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char fields[] = "12,34", prefix[] = "abcdef", differing[] = "axcd", found[] = "a:bc", cut[8], names[64][8];
int first, second;

int main(void) {
  FILE *out = fopen("/dev/null", "w");
  long sum = 0;
#pragma omp parallel num_threads(2) reduction(+ : sum)
  {
    if (omp_get_thread_num() == 0) {
      sum += atoi(fields) + strtol(fields, NULL, 10) + strncmp(differing, "abcd", 4);
      sum += strchr(found, ':') - found;
      fprintf(out, "%.3s %.*s %p 100%%s\n", prefix, 2, prefix, (void *)prefix);
      snprintf(cut, 4, "%ld", 1234567 + sum);
      sscanf("1 x", "%d %d", &first, &second);
    } else {
      fields[3] = prefix[3] = differing[2] = found[2] = cut[4] = '5';
      second = 2;
    }
#pragma omp for schedule(dynamic)
    for (int i = 0; i < 64; i++) {
      char *copy = strdup("p q"), *rest;
      snprintf(names[i], sizeof names[i], "%s%d", strtok_r(copy, " ", &rest), rand() % 100);
      fprintf(out, "%s %s %s\n", names[i], strerror(ENOENT), getenv("HOME"));
      free(copy);
    }
  }
  fprintf(out, "%ld", sum);
}
