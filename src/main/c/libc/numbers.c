// The C library's clocks, and its functions on numbers that have their results or seeds in memory.
#include "libc/table.h"

#include <stdlib.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <time.h>

#define SEED_48 (3 * sizeof(short))

WRAP_CALL(rand_r, UPDATES(a, sizeof(unsigned)))
WRAP_TYPED(erand48, double, UPDATES(a, SEED_48))
WRAP_CALL(nrand48, UPDATES(a, SEED_48))
WRAP_CALL(jrand48, UPDATES(a, SEED_48))
WRAP_CALL(drand48_r, UPDATES(a, sizeof(struct drand48_data)), WRITES(b, sizeof(double)))
WRAP_CALL(lrand48_r, UPDATES(a, sizeof(struct drand48_data)), WRITES(b, sizeof(long)))
WRAP_CALL(mrand48_r, UPDATES(a, sizeof(struct drand48_data)), WRITES(b, sizeof(long)))
WRAP_CALL(srand48_r, WRITES(b, sizeof(struct drand48_data)))
WRAP_CALL(random_r, UPDATES(a, sizeof(struct random_data)), WRITES(b, sizeof(int32_t)))
WRAP_TYPED(frexp, double, WRITES(a, sizeof(int)))
WRAP_TYPED(frexpf, float, WRITES(a, sizeof(int)))
WRAP_TYPED(frexpl, long double, WRITES(a, sizeof(int)))
WRAP_TYPED(modf, double, WRITES(a, sizeof(double)))
WRAP_TYPED(modff, float, WRITES(a, sizeof(float)))
WRAP_TYPED(modfl, long double, WRITES(a, sizeof(long double)))
WRAP_TYPED(remquo, double, WRITES(a, sizeof(int)))
WRAP_TYPED(remquof, float, WRITES(a, sizeof(int)))
WRAP_TYPED(lgamma_r, double, WRITES(a, sizeof(int)))
WRAP_TYPED(lgammaf_r, float, WRITES(a, sizeof(int)))
WRAP_TYPED(lgammal_r, long double, WRITES(a, sizeof(int)))
WRAP_CALL(sincos, WRITES(a, sizeof(double)), WRITES(b, sizeof(double)))
WRAP_CALL(sincosf, WRITES(a, sizeof(float)), WRITES(b, sizeof(float)))
WRAP_CALL(sincosl, WRITES(a, sizeof(long double)), WRITES(b, sizeof(long double)))
WRAP_CALL(time, WRITES(a, sizeof(time_t)))
WRAP_CALL(clock_gettime, WRITES(b, sizeof(struct timespec)))
WRAP_CALL(timespec_get, WRITES(a, sizeof(struct timespec)))
WRAP_CALL(gettimeofday, WRITES(a, sizeof(struct timeval)))
WRAP_CALL(getrusage, WRITES(b, sizeof(struct rusage)))
WRAP_CALL(gmtime_r, READS(a, sizeof(time_t)), WRITES(b, sizeof(struct tm)))
WRAP_CALL(localtime_r, READS(a, sizeof(time_t)), WRITES(b, sizeof(struct tm)))
WRAP_CALL(asctime_r, READS(a, sizeof(struct tm)), WRITES_TEXT(result))
WRAP_CALL(ctime_r, READS(a, sizeof(time_t)), WRITES_TEXT(result))
WRAP_CALL(mktime, UPDATES(a, sizeof(struct tm)))
WRAP_CALL(timegm, UPDATES(a, sizeof(struct tm)))
WRAP_CALL(strftime, READS_TEXT(c), READS(d, sizeof(struct tm)), WRITES(a, smaller(result + 1, b)))
