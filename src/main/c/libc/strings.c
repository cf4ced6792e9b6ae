// The C library's functions on strings and arrays.
#include "libc/table.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

// How far a comparison looks into both strings.
static size_t compared(word one, word other, size_t most, bool any_case) {
  const unsigned char *x = (const unsigned char *)one, *y = (const unsigned char *)other;
  size_t same = 0;
  while (same < most && x[same] &&
         (any_case ? tolower(x[same]) == tolower(y[same]) : x[same] == y[same]))
    same++;
  return smaller(same + 1, most);
}

enum { REAL = -1 };

// The bytes of the number that a string starts with, and the one that ends it. A number is an
// integer of some base, or REAL.
static size_t number_bytes(word string, int base) {
  int saved_errno = errno;
  char *end = (char *)string;
  if (base == REAL)
    strtod((const char *)string, &end);
  else
    strtoll((const char *)string, &end, base);
  errno = saved_errno;
  return (word)end - string + 1;
}

#define COMPARES(most, any_case)                                                                   \
  (READS(a, compared(a, b, most, any_case)), READS(b, compared(a, b, most, any_case)))
#define SEARCHES(most) READS(a, result ? result - a + 1 : (most))
#define APPENDS(bytes) (READS_TEXT(a), WRITES(a + TEXT(a) - (bytes), bytes))
#define CONVERTS(base) (READS(a, number_bytes(a, base)), WRITES(b, sizeof(char *)))
#define TOKENISES(rest)                                                                            \
  (READS_TEXT(b), IF(result, UPDATES(result, TEXT(result))), WRITES(rest, sizeof(char *)))

WRAP_FORTIFIED(strcpy, READS_TEXT(b), WRITES_TEXT(a))
WRAP_FORTIFIED(stpcpy, READS_TEXT(b), WRITES_TEXT(a))
WRAP_FORTIFIED(strncpy, READS(b, TEXT_UP_TO(b, c)), WRITES(a, c))
WRAP_FORTIFIED(stpncpy, READS(b, TEXT_UP_TO(b, c)), WRITES(a, c))
WRAP_FORTIFIED(strcat, READS_TEXT(b), APPENDS(TEXT(b)))
WRAP_FORTIFIED(strncat, READS(b, TEXT_UP_TO(b, c)), APPENDS(strnlen((char *)b, c) + 1))
WRAP_CALL(strdup, READS_TEXT(a), WRITES_TEXT(result))
WRAP_CALL(strndup, READS(a, TEXT_UP_TO(a, b)), WRITES_TEXT(result))
WRAP_CALL(strxfrm, READS_TEXT(b), WRITES(a, smaller(result + 1, c)))
WRAP_CALL(strtok_r, TOKENISES(c))
WRAP_CALL(__strtok_r, TOKENISES(c))
WRAP_CALL(strsep, READS_TEXT(b), IF(result, UPDATES(result, TEXT(result)), UPDATES(a, sizeof a)))
WRAP_FORTIFIED(mempcpy, READS(b, c), WRITES(a, c))
WRAP_CALL(__memcpy_chk, READS(b, c), WRITES(a, c))
WRAP_CALL(__memmove_chk, READS(b, c), WRITES(a, c))
WRAP_CALL(__memset_chk, WRITES(a, c))
WRAP_CALL(memccpy, READS(b, result ? result - a : d), WRITES(a, result ? result - a : d))
WRAP_CALL(bcopy, READS(a, c), WRITES(b, c))
WRAP_CALL(bzero, WRITES(a, b))
WRAP_FORTIFIED(explicit_bzero, WRITES(a, b))
WRAP_CALL(qsort, IF(b > 1, UPDATES(a, b *c)))
WRAP_CALL(qsort_r, IF(b > 1, UPDATES(a, b *c)))
WRAP_PURE(strlen, READS(a, result + 1))
WRAP_PURE(strnlen, READS(a, smaller(result + 1, b)))
WRAP_PURE(strcmp, COMPARES(SIZE_MAX, false))
WRAP_PURE(strncmp, COMPARES(c, false))
WRAP_PURE(strcasecmp, COMPARES(SIZE_MAX, true))
WRAP_PURE(strncasecmp, COMPARES(c, true))
WRAP_PURE(strcoll, COMPARES(SIZE_MAX, false))
WRAP_PURE(memcmp, READS(a, c), READS(b, c))
WRAP_PURE(bcmp, READS(a, c), READS(b, c))
WRAP_PURE(memchr, SEARCHES(c))
WRAP_PURE(strchr, SEARCHES(TEXT(a)))
WRAP_PURE(strrchr, READS_TEXT(a))
WRAP_PURE(strpbrk, SEARCHES(TEXT(a)), READS_TEXT(b))
WRAP_PURE(strstr, SEARCHES(TEXT(a)), READS_TEXT(b))
WRAP_PURE(strcasestr, SEARCHES(TEXT(a)), READS_TEXT(b))
WRAP_PURE(strchrnul, READS(a, result - a + 1))
WRAP_PURE(memmem, SEARCHES(b), READS(c, d))
WRAP_PURE(strspn, READS(a, result + 1), READS_TEXT(b))
WRAP_PURE(strcspn, READS(a, result + 1), READS_TEXT(b))
WRAP_CALL(atoi, READS(a, number_bytes(a, 10)))
WRAP_CALL(atol, READS(a, number_bytes(a, 10)))
WRAP_CALL(atoll, READS(a, number_bytes(a, 10)))
WRAP_TYPED(atof, double, READS(a, number_bytes(a, REAL)))
WRAP_CALL(strtol, CONVERTS((int)c))
WRAP_CALL(strtoll, CONVERTS((int)c))
WRAP_CALL(strtoul, CONVERTS((int)c))
WRAP_CALL(strtoull, CONVERTS((int)c))
WRAP_CALL(strtoimax, CONVERTS((int)c))
WRAP_CALL(strtoumax, CONVERTS((int)c))
WRAP_TYPED(strtof, float, CONVERTS(REAL))
WRAP_TYPED(strtod, double, CONVERTS(REAL))
WRAP_TYPED(strtold, long double, CONVERTS(REAL))
WRAP_CALL(__isoc23_strtol, CONVERTS((int)c))
WRAP_CALL(__isoc23_strtoll, CONVERTS((int)c))
WRAP_CALL(__isoc23_strtoul, CONVERTS((int)c))
WRAP_CALL(__isoc23_strtoull, CONVERTS((int)c))
WRAP_CALL(__isoc23_strtoimax, CONVERTS((int)c))
WRAP_CALL(__isoc23_strtoumax, CONVERTS((int)c))
WRAP_FORTIFIED(strlcpy, READS_TEXT(b), WRITES(a, smaller(result + 1, c)))
