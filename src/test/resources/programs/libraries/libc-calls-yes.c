// Each buffer should have been private. The C library makes at least one access of every race.
#define _GNU_SOURCE
#include <fcntl.h>
#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

char printed[32], joined[256], line[64], block[16], raw[16], word[16], stamp[32], *rest, *end;
char shown[8] = "abc", measured[8] = "abc", compared[8] = "abc", sent[8] = "abc", digits[8] = "123";
int count, sorted[4] = {3, 1, 2, 0}, exponent;
unsigned seed = 1;
double value;
struct tm day;

static int ascending(const void *a, const void *b) { return a < b ? -1 : a > b; }

int main(int argc, char **argv) {
  FILE *in = fopen("/dev/zero", "r"), *out = fopen("/dev/null", "w");
  long sum = 0;
#pragma omp parallel num_threads(2) reduction(+ : sum)
  {
    char own[] = "x,y";
    time_t now = argc;
    sprintf(printed, "%d", argc);                      // race: printed
    strcat(joined, own);                               // race: joined
    sum += !fgets(line, sizeof line, in);              // race: line
    sum += fread(block, 1, sizeof block, in);          // race: block
    sum += read(fileno(in), raw, sizeof raw);          // race: raw
    sscanf("7 2.5", "%d %*f", &count);                 // race: count
    sscanf("a 2.5", "%*[a-z] %lf", &value);            // race: value
    sscanf(own, "%7s", word);                          // race: word
    qsort(sorted, 4, sizeof *sorted, ascending);       // race: sorted
    sum += rand_r(&seed);                              // race: seed
    sum += !strtok_r(own, ",", &rest);                 // race: rest
    sum += strtod(own, &end);                          // race: end
    sum += frexp(argc, &exponent);                     // race: exponent
    gmtime_r(&now, &day);                              // race: day
    strftime(stamp, sizeof stamp, "%Y", &(struct tm){0}); // race: stamp
    if (omp_get_thread_num() == 0) {
      fprintf(out, "%5.2f %Lg %*d %s\n", 1.0, 2.0L, 3, 4, shown); // race: shown
      sum += strlen(measured);                                    // race: measured
      sum += strcmp(compared, argv[0]);                           // race: compared
      fwrite(sent, 1, 3, out);                                    // race: sent
      sum += atoi(digits);                                        // race: digits
    } else {
      shown[1] = 'x';    // race: shown
      measured[1] = 'x'; // race: measured
      compared[0] = 'x'; // race: compared
      sent[2] = 'x';     // race: sent
      digits[2] = '4';   // race: digits
    }
  }
  fprintf(out, "%ld", sum);
}
