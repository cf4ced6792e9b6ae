// GCC's headers mention GMP's integers, which the plugin never uses. This stands in for GMP's own
// header where that is not installed.
#pragma once

struct __mpz_struct {
  int allocated;
  int size;
  unsigned long *limbs;
};

using mpz_t = __mpz_struct[1];
using mpz_ptr = __mpz_struct *;
using mpz_srcptr = const __mpz_struct *;

void mpz_init(mpz_ptr number);
void mpz_clear(mpz_ptr number);
