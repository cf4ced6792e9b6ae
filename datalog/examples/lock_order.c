#include <omp.h>

omp_lock_t savings, checking, journal;
int entries;

static void deposit(void) {
  omp_set_lock(&savings);
  omp_set_lock(&checking);
  omp_set_lock(&journal);
  entries++;
  omp_unset_lock(&journal);
  omp_unset_lock(&checking);
  omp_unset_lock(&savings);
}

static void withdraw(void) {
  omp_set_lock(&checking);
  omp_set_lock(&savings);
  omp_set_lock(&journal);
  entries++;
  omp_unset_lock(&journal);
  omp_unset_lock(&savings);
  omp_unset_lock(&checking);
}

int main(void) {
  omp_init_lock(&savings);
  omp_init_lock(&checking);
  omp_init_lock(&journal);
#pragma omp parallel num_threads(2)
  {
    deposit();
    /* Only this barrier keeps the two orders from meeting. */
#pragma omp barrier
    withdraw();
  }
}
