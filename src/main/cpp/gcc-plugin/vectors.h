// The loads and stores that the headers of x86's intrinsics leave to built-in functions.
#pragma once

#include "gcc.h"

#include <optional>

namespace offspan {

struct vector_access {
  tree address;
  unsigned long bytes;
  shape kind;
};

// Nothing for any other call, nor for one whose mask may leave some elements alone.
std::optional<vector_access> vector_access_of(const gcall *call);

} // namespace offspan
