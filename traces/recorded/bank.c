#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

enum { ACCOUNTS = 4000 };

omp_lock_t vault;
long reserves, audits;
_Alignas(64) long earned[8];

static void deposit(long amount) {
  omp_set_lock(&vault);
  reserves += amount;
  omp_unset_lock(&vault);
}

int main(void) {
  long *balance = calloc(ACCOUNTS, sizeof *balance);
  omp_init_lock(&vault);
#pragma omp parallel num_threads(4)
  for (int day = 0; day < 3; day++) {
    int teller = omp_get_thread_num();
#pragma omp for
    for (int account = 0; account < ACCOUNTS; account++) {
      balance[account] += day;
      earned[teller] += 1;
    }
    deposit(earned[teller]);
    audits++;
  }
  printf("%ld\n", reserves);
  free(balance);
}
