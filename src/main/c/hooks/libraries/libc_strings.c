// The C library's functions on strings and arrays.
#include "hooks/libraries/table.h"

#include <ctype.h>

// How far a comparison looks into both strings.
static size_t compared(word one, word other, size_t most, bool any_case) {
  const unsigned char *x = (const unsigned char *)one, *y = (const unsigned char *)other;
  size_t same = 0;
  while (same < most && x[same] &&
         (any_case ? tolower(x[same]) == tolower(y[same]) : x[same] == y[same]))
    same++;
  return smaller(same + 1, most);
}

// The bytes of the number that a string starts with, and the one that ends it.
static size_t number_bytes(word string) {
  const unsigned char *start = (const unsigned char *)string, *at = start;
  while (isspace(*at))
    at++;
  while (isalnum(*at) || *at == '+' || *at == '-' || *at == '.')
    at++;
  return (size_t)(at - start) + 1;
}

#define COMPARES(most, any_case)                                                                   \
  (READS(a, compared(a, b, most, any_case)), READS(b, compared(a, b, most, any_case)))
#define SEARCHES(most) READS(a, result ? result - a + 1 : (most))
#define APPENDS(bytes) (READS_TEXT(a), WRITES(a + TEXT(a) - (bytes), bytes))
#define CONVERTS (READS(a, b ? *(word *)b - a + 1 : number_bytes(a)), WRITES(b, sizeof(char *)))

WRAP_CALL(strcpy, READS_TEXT(b), WRITES_TEXT(a))
WRAP_CALL(stpcpy, READS_TEXT(b), WRITES_TEXT(a))
WRAP_CALL(strncpy, READS(b, TEXT_UP_TO(b, c)), WRITES(a, c))
WRAP_CALL(stpncpy, READS(b, TEXT_UP_TO(b, c)), WRITES(a, c))
WRAP_CALL(strcat, READS_TEXT(b), APPENDS(TEXT(b)))
WRAP_CALL(strncat, READS(b, TEXT_UP_TO(b, c)), APPENDS(unwrapped_strnlen((char *)b, c) + 1))
WRAP_CALL(strdup, READS_TEXT(a), WRITES_TEXT(result))
WRAP_CALL(strndup, READS(a, TEXT_UP_TO(a, b)), WRITES_TEXT(result))
WRAP_CALL(strxfrm, READS_TEXT(b), WRITES(a, smaller(result + 1, c)))
WRAP_CALL(strtok_r, READS_TEXT(b), IF(result, UPDATES(result, TEXT(result))), WRITES(c, sizeof c))
WRAP_CALL(strsep, READS_TEXT(b), IF(result, UPDATES(result, TEXT(result)), UPDATES(a, sizeof a)))
WRAP_CALL(mempcpy, READS(b, c), WRITES(a, c))
WRAP_CALL(memccpy, READS(b, result ? result - a : d), WRITES(a, result ? result - a : d))
WRAP_CALL(bcopy, READS(a, c), WRITES(b, c))
WRAP_CALL(bzero, WRITES(a, b))
WRAP_CALL(explicit_bzero, WRITES(a, b))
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
WRAP_PURE(strspn, READS(a, result + 1), READS_TEXT(b))
WRAP_PURE(strcspn, READS(a, result + 1), READS_TEXT(b))
WRAP_CALL(atoi, READS(a, number_bytes(a)))
WRAP_CALL(atol, READS(a, number_bytes(a)))
WRAP_CALL(atoll, READS(a, number_bytes(a)))
WRAP_TYPED(atof, double, READS(a, number_bytes(a)))
WRAP_CALL(strtol, CONVERTS)
WRAP_CALL(strtoll, CONVERTS)
WRAP_CALL(strtoul, CONVERTS)
WRAP_CALL(strtoull, CONVERTS)
WRAP_TYPED(strtof, float, CONVERTS)
WRAP_TYPED(strtod, double, CONVERTS)
WRAP_TYPED(strtold, long double, CONVERTS)
#if __GLIBC_PREREQ(2, 38)
WRAP_CALL(__isoc23_strtol, CONVERTS)
WRAP_CALL(__isoc23_strtoll, CONVERTS)
WRAP_CALL(__isoc23_strtoul, CONVERTS)
WRAP_CALL(__isoc23_strtoull, CONVERTS)
WRAP_CALL(strlcpy, READS_TEXT(b), WRITES(a, smaller(result + 1, c)))
#endif
