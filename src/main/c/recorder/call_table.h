// Describes a library call in one line: its name, then what it did to the program's memory.
//
//   WRAP_CALL(strcpy, READS(b, TEXT(b)), WRITES(a, TEXT(b)))
//
// The arguments that are integers or pointers are a, b, c and so on, and floating-point ones are
// not counted. The effects are worked out once the call has returned, and may use its `result`.
// A file that includes this one defines WRAP, which says how calls come to a wrapper.
#pragma once

#include "recorder/library_calls.h"

typedef uintptr_t word;
typedef double vector __attribute__((vector_size(16)));

// Every register that may hold an argument is passed on, whatever the function's parameters are.
#define PARAMETERS                                                                                 \
  (word a, word b, word c, word d, word e, word f, word g, word h, vector v0, vector v1,           \
   vector v2, vector v3, vector v4, vector v5, vector v6, vector v7)
#define ARGUMENTS (a, b, c, d, e, f, g, h, v0, v1, v2, v3, v4, v5, v6, v7)

#define DESCRIBE(name, type, ...)                                                                  \
  WRAP(name, type, PARAMETERS) {                                                                   \
    const void *pc = CALLER;                                                                       \
    __attribute__((unused)) const char *function = #name;                                          \
    if (!offspan_is_library_call(pc))                                                              \
      return __real_##name ARGUMENTS;                                                              \
    type result = __real_##name ARGUMENTS;                                                         \
    __VA_ARGS__;                                                                                   \
    return result;                                                                                 \
  }

#define READS(address, bytes) offspan_library_access((word)(address), bytes, KIND_READ, pc)
#define WRITES(address, bytes) offspan_library_access((word)(address), bytes, KIND_WRITE, pc)
#define UPDATES(address, bytes) (READS(address, bytes), WRITES(address, bytes))
#define IF(condition, ...) ((condition) ? (void)(__VA_ARGS__) : (void)0)

// The bytes of a string with its terminator, and of one that need have none within `most` bytes.
#define TEXT(string) offspan_text_bytes((word)(string), SIZE_MAX)
#define TEXT_UP_TO(string, most) offspan_text_bytes((word)(string), most)
#define READS_TEXT(string) READS(string, TEXT(string))
#define WRITES_TEXT(string) WRITES(string, TEXT(string))

static inline size_t smaller(size_t one, size_t other) { return one < other ? one : other; }
