#include "libc/formats.h"

#include "libc/table.h"

static bool is_among(char letter, const char *letters) {
  while (*letters && *letters != letter)
    letters++;
  return *letters;
}

static size_t take_number(const char **at) {
  size_t number = 0;
  for (; **at >= '0' && **at <= '9'; ++*at)
    number = 10 * number + (size_t)(**at - '0');
  return number;
}

// The bytes of the integer and of the floating-point number that a length modifier stands for.
struct length {
  size_t integer;
  size_t real;
};

static struct length take_length(const char **at) {
  struct length length = {sizeof(int), sizeof(float)};
  for (; is_among(**at, "hlqLjzZt"); ++*at) {
    bool is_long_double = **at == 'L' || **at == 'q' || length.real == sizeof(double);
    length.integer = **at == 'h' ? length.integer / 2 : sizeof(long long);
    length.real = is_long_double ? sizeof(long double) : sizeof(double);
  }
  return length;
}

// Goes to just after the next % that starts a conversion. Says whether there is one.
static bool next_conversion(const char **at) {
  for (; **at; ++*at)
    if (**at == '%' && *++*at != '%')
      return **at;
  return false;
}

void offspan_printed(const char *at, va_list arguments, const void *pc) {
  READS_TEXT(at);
  while (at && next_conversion(&at)) {
    while (is_among(*at, "-+ #0'I"))
      at++;
    if (*at == '*' && at++)
      va_arg(arguments, int);
    take_number(&at);
    size_t precision = SIZE_MAX;
    if (*at == '.' && *++at == '*' && at++)
      precision = (size_t)va_arg(arguments, int);
    else if (at[-1] == '.')
      precision = take_number(&at);
    struct length length = take_length(&at);
    if (is_among(*at, "aAeEfFgG") && length.real == sizeof(long double)) {
      va_arg(arguments, long double);
    } else if (is_among(*at, "aAeEfFgG")) {
      va_arg(arguments, double);
    } else if (is_among(*at, "bBcCdinopsSuxX")) {
      word argument = va_arg(arguments, word);
      IF(*at == 's' && length.integer == sizeof(int),
         READS(argument, TEXT_UP_TO(argument, precision)));
      IF(*at == 'n', WRITES(argument, length.integer));
    } else if (*at != 'm') {
      return;
    }
  }
}

// Goes to the ] that ends a set of characters, or else to the end.
static void skip_set(const char **at) {
  *at += (*at)[1] == '^' ? 2 : 1;
  for (*at += **at == ']'; **at && **at != ']';)
    ++*at;
}

// A wide string is taken for its first character.
static size_t bytes_stored(char conversion, struct length length, size_t width, word target) {
  if (is_among(conversion, "aAeEfFgG"))
    return length.real;
  if (conversion == 's' || conversion == '[')
    return length.integer == sizeof(int) ? TEXT(target) : 1;
  if (is_among(conversion, "cCS"))
    return conversion == 'c' && width ? width : 1;
  return conversion == 'p' ? sizeof(void *) : length.integer;
}

void offspan_scanned(const char *at, va_list arguments, int items, const void *pc) {
  READS_TEXT(at);
  while (at && next_conversion(&at)) {
    bool stores = *at != '*';
    at += !stores;
    size_t width = take_number(&at);
    bool allocates = *at == 'm';
    at += allocates;
    struct length length = take_length(&at);
    char conversion = *at;
    if (conversion == '[')
      skip_set(&at);
    if (!is_among(conversion, "aAbcCdeEfFgGinopsSuxX[") ||
        (stores && conversion != 'n' && items-- <= 0))
      return;
    word target = stores ? va_arg(arguments, word) : 0;
    IF(stores, WRITES(target, allocates ? sizeof(char *)
                                        : bytes_stored(conversion, length, width, target)));
  }
}
