// What the tables of the C library's calls share.
#pragma once

#include "libc/wrap.h"
#include "recorder/call_table.h"

// A function that returns an integer, a pointer or nothing; and one of any type.
#define WRAP_CALL(name, ...) DESCRIBE(name, word, __VA_ARGS__)
#define WRAP_TYPED DESCRIBE

// One that only reads, and that the compiler may therefore evaluate in constant expressions.
#define WRAP_PURE WRAP_CALL

// One that has a twin for _FORTIFY_SOURCE, which takes the size of the buffer last.
#define WRAP_FORTIFIED(name, ...)                                                                  \
  WRAP_CALL(name, __VA_ARGS__) WRAP_CALL(__##name##_chk, __VA_ARGS__)
