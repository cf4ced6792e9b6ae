// Each of these functions keeps something that all threads share. In a critical section that is fine.
#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

int main(int argc, char **argv) {
  double sum = 0;
  time_t now = argc;
#pragma omp parallel num_threads(2) reduction(+ : sum)
  {
    sum += lgamma(argc + 0.5); // race: sign
    if (omp_get_thread_num() == 0) {
      sum += drand48();             // race: generator
      sum += gmtime(&now)->tm_year; // race: calendar
      sum += !getenv("COLOUR");     // race: environment
    } else {
      sum += lrand48();           // race: generator
      sum += !localtime(&now);    // race: calendar
      setenv("COLOUR", "red", 1); // race: environment
    }
#pragma omp critical
    sum += *l64a(argc);
  }
  printf("%d\n", sum > 0);
}
