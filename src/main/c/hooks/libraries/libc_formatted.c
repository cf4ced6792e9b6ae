// The printf and scanf families. Each line names a function, its twin that takes a va_list, and the
// parameters before the format.
#include "hooks/libraries/formats.h"
#include "hooks/libraries/table.h"

#define LIST(...) __VA_ARGS__

// Both functions call the twin, with a copy of the arguments kept for `effects`.
#define WRAP_FORMATTED(name, twin, parameters, arguments, ...)                                     \
  EXPORTED int __real_##twin(LIST parameters const char *, va_list);                               \
  static int run_##name(LIST parameters const char *format, va_list given, const void *pc) {       \
    va_list items;                                                                                 \
    va_copy(items, given);                                                                         \
    int result = __real_##twin(LIST arguments format, given);                                      \
    if (offspan_is_library_call(NULL, pc))                                                         \
      __VA_ARGS__;                                                                                 \
    va_end(items);                                                                                 \
    return result;                                                                                 \
  }                                                                                                \
  int __wrap_##twin(LIST parameters const char *format, va_list given) {                           \
    return run_##name(LIST arguments format, given, CALLER);                                       \
  }                                                                                                \
  int __wrap_##name(LIST parameters const char *format, ...) {                                     \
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
WRAP_FORMATTED(scanf, vscanf, (), (), SCANS)
WRAP_FORMATTED(fscanf, vfscanf, (word a,), (a,), SCANS)
WRAP_FORMATTED(sscanf, vsscanf, (word a,), (a,), READS_TEXT(a), SCANS)
WRAP_FORMATTED(__isoc99_scanf, __isoc99_vscanf, (), (), SCANS)
WRAP_FORMATTED(__isoc99_fscanf, __isoc99_vfscanf, (word a,), (a,), SCANS)
WRAP_FORMATTED(__isoc99_sscanf, __isoc99_vsscanf, (word a,), (a,), READS_TEXT(a), SCANS)
#if __GLIBC_PREREQ(2, 38)
WRAP_FORMATTED(__isoc23_scanf, __isoc23_vscanf, (), (), SCANS)
WRAP_FORMATTED(__isoc23_fscanf, __isoc23_vfscanf, (word a,), (a,), SCANS)
WRAP_FORMATTED(__isoc23_sscanf, __isoc23_vsscanf, (word a,), (a,), READS_TEXT(a), SCANS)
#endif
// clang-format on
