// The plugins call these where a compiler, or its library, calls a function for ends of its own.
// Nobody reads the sign that lgamma leaves there, and sincos only joins a sine and a cosine.
#include "hooks/annotations.h"

#include <math.h>

#define UNSEEN(suffix, real)                                                                       \
  real __offspan_lgamma##suffix(real x) {                                                          \
    begin_ignoring();                                                                              \
    real result = lgamma##suffix(x);                                                               \
    end_ignoring();                                                                                \
    return result;                                                                                 \
  }                                                                                                \
  void __offspan_sincos##suffix(real x, real *sine, real *cosine) {                                \
    begin_ignoring();                                                                              \
    sincos##suffix(x, sine, cosine);                                                               \
    end_ignoring();                                                                                \
  }

UNSEEN(, double)
UNSEEN(f, float)
UNSEEN(l, long double)
