// libstdc++'s streams of char. Each input or output changes the stream's buffer, which has no lock
// if it is a file's or a string's. std::cout and its kin have another kind, and may be shared,
// until sync_with_stdio(false) gives each a file's buffer.
#pragma once

#include "hooks/table.h"

// std::basic_ios<char>::rdbuf
EXPORTED word _ZNKSt9basic_iosIcSt11char_traitsIcEE5rdbufEv(word ios);

// By the Itanium C++ ABI, these lie before the virtual table that an object points to.
enum { VIRTUAL_BASE = -3, TYPE_INFO = -1 };

// A std::streambuf has six pointers into its characters, after the one to its virtual table.
enum { POSITIONS = sizeof(word), POSITIONS_BYTES = 6 * sizeof(word) };

static inline word table_entry(word object, int index) { return (*(const word **)object)[index]; }

static inline bool starts_with(const char *text, const char *start) {
  while (*start && *text == *start)
    text++, start++;
  return !*start;
}

// A buffer of the program's own class may lock, and what that class does is instrumented.
static inline void use_stream(word stream, const void *pc) {
  word buffer =
      _ZNKSt9basic_iosIcSt11char_traitsIcEE5rdbufEv(stream + table_entry(stream, VIRTUAL_BASE));
  word type = buffer ? table_entry(buffer, TYPE_INFO) : 0;
  const char *name = type ? ((const char **)type)[1] : "";
  IF(starts_with(name, "St13basic_filebufI") || starts_with(name, "N9__gnu_cxx13stdio_filebufI") ||
         starts_with(name, "NSt7__cxx1115basic_stringbufI"),
     WRITES(buffer + POSITIONS, POSITIONS_BYTES));
}

#define USES use_stream(a, pc)
