// The printf and scanf families. Each line names a function, its twin that takes a va_list, and the
// parameters before the format.
#include "libc/formats.h"
#include "libc/table.h"

#define LIST(...) __VA_ARGS__

// Both functions call the twin, with a copy of the arguments kept for `effects`.
#define WRAP_FORMATTED(name, twin, parameters, arguments, ...)                                     \
  static int (*__real_##twin)(LIST parameters const char *, va_list);                              \
  static int run_##name(LIST parameters const char *format, va_list given, const void *pc) {       \
    va_list items;                                                                                 \
    va_copy(items, given);                                                                         \
    int result = __real_##twin(LIST arguments format, given);                                      \
    if (offspan_is_library_call(pc))                                                               \
      __VA_ARGS__;                                                                                 \
    va_end(items);                                                                                 \
    return result;                                                                                 \
  }                                                                                                \
  WRAP(twin, int, (LIST parameters const char *format, va_list given)) {                           \
    return run_##name(LIST arguments format, given, CALLER);                                       \
  }                                                                                                \
  WRAPPER(name, int, (LIST parameters const char *format, ...), &wrapper_of_##twin) {              \
    va_list given;                                                                                 \
    va_start(given, format);                                                                       \
    int result = run_##name(LIST arguments format, given, CALLER);                                 \
    va_end(given);                                                                                 \
    return result;                                                                                 \
  }

#define PRINTS offspan_printed(format, items, pc)
#define PRINTS_INTO(buffer, most)                                                                  \
  (PRINTS, IF(result >= 0, WRITES(buffer, smaller(result + 1ul, most))))
#define SCANS offspan_scanned(format, items, result, pc)

// clang-format off
WRAP_FORMATTED(printf, vprintf, (), (), PRINTS)
WRAP_FORMATTED(fprintf, vfprintf, (word a,), (a,), PRINTS)
WRAP_FORMATTED(dprintf, vdprintf, (word a,), (a,), PRINTS)
WRAP_FORMATTED(sprintf, vsprintf, (word a,), (a,), PRINTS_INTO(a, SIZE_MAX))
WRAP_FORMATTED(snprintf, vsnprintf, (word a, word b,), (a, b,), PRINTS_INTO(a, b))
WRAP_FORMATTED(asprintf, vasprintf, (word *a,), (a,), PRINTS_INTO(*a, SIZE_MAX), WRITES(a, sizeof a))
WRAP_FORMATTED(__printf_chk, __vprintf_chk, (word a,), (a,), PRINTS)
WRAP_FORMATTED(__fprintf_chk, __vfprintf_chk, (word a, word b,), (a, b,), PRINTS)
WRAP_FORMATTED(__dprintf_chk, __vdprintf_chk, (word a, word b,), (a, b,), PRINTS)
WRAP_FORMATTED(__sprintf_chk, __vsprintf_chk, (word a, word b, word c,), (a, b, c,), PRINTS_INTO(a, SIZE_MAX))
WRAP_FORMATTED(__snprintf_chk, __vsnprintf_chk, (word a, word b, word c, word d,), (a, b, c, d,), PRINTS_INTO(a, b))
WRAP_FORMATTED(__asprintf_chk, __vasprintf_chk, (word *a, word b,), (a, b,), PRINTS_INTO(*a, SIZE_MAX), WRITES(a, sizeof a))
WRAP_FORMATTED(scanf, vscanf, (), (), SCANS)
WRAP_FORMATTED(fscanf, vfscanf, (word a,), (a,), SCANS)
WRAP_FORMATTED(sscanf, vsscanf, (word a,), (a,), READS_TEXT(a), SCANS)
WRAP_FORMATTED(__isoc99_scanf, __isoc99_vscanf, (), (), SCANS)
WRAP_FORMATTED(__isoc99_fscanf, __isoc99_vfscanf, (word a,), (a,), SCANS)
WRAP_FORMATTED(__isoc99_sscanf, __isoc99_vsscanf, (word a,), (a,), READS_TEXT(a), SCANS)
WRAP_FORMATTED(__isoc23_scanf, __isoc23_vscanf, (), (), SCANS)
WRAP_FORMATTED(__isoc23_fscanf, __isoc23_vfscanf, (word a,), (a,), SCANS)
WRAP_FORMATTED(__isoc23_sscanf, __isoc23_vsscanf, (word a,), (a,), READS_TEXT(a), SCANS)
// clang-format on
