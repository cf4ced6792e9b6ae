// A ticket lock whose instructions name their cell by a pointer, with the prefix on its own line.
#include <sched.h>

static int add(int *cell, int amount) {
  __asm__ volatile("lock\n\txaddl %0, (%1)" : "+r"(amount) : "r"(cell) : "memory");
  return amount;
}

int next, serving, total;

int main(void) {
#pragma omp parallel
  {
    int ticket = add(&next, 1);
    while (add(&serving, 0) != ticket) sched_yield();
    total += ticket;
    add(&serving, 1);
    __asm__ volatile("prefetcht0 %0" : : "m"(total));
    __asm__ volatile("" : "+m"(total));
  }
  return 0;
}
