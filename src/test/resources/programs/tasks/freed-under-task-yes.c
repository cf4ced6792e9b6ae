#include <stdlib.h>
#include <unistd.h>

int main(void) {
#pragma omp parallel num_threads(2)
#pragma omp single
  {
    int *block = malloc(64);
#pragma omp task
    block[9] = 1; // race: freed
    usleep(50000);
    free(block); // race: freed
  }
}
