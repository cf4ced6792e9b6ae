// The bytes that an operand in memory stands for.
#pragma once

#include "gcc.h"

namespace offspan {

struct reference {
  tree address = NULL_TREE; // Null if the operand is not in memory that another thread might see.
  unsigned long bytes = 0;

  explicit reference(tree operand);
};

// Whether this variable or constant is out of other threads' reach, or never changes.
bool is_never_raced_on(tree base);

// The memory operands of a statement of inline assembly, outputs first.
struct memory_operand {
  tree operand;
  bool is_written;
};
auto_vec<memory_operand> memory_operands(const gasm *statement);

// A statement's source location, or else that of a neighbour.
location_t place_of(gimple *statement);

} // namespace offspan
