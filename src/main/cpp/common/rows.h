// Lays out the rows that a group of accesses adds to its list. log/interface.h has the protocol.
#pragma once

#include "log/interface.h"

#include <algorithm>
#include <array>
#include <vector>

namespace offspan {

// Takes a compiler's type for values, which is null for none, and equal for those that are the
// same.
template <typename Value> class RowLayout {
public:
  using Operands = std::array<Value, OPERANDS>;

  std::vector<Value> words;      // From column 1 on.
  std::vector<uint32_t> columns; // For each access.

  // Adds an access, and says whether there was room for it.
  bool add(const Operands &operands) {
    std::vector<Value> more = words;
    uint32_t own = 0;
    for (unsigned index = 0; index < OPERANDS; index++) {
      if (!operands[index])
        continue;
      const auto column = std::find(more.begin(), more.end(), operands[index]) - more.begin();
      if (static_cast<size_t>(column) == more.size())
        more.push_back(operands[index]);
      own |= static_cast<uint32_t>(column + 1) << index * COLUMN_BITS;
    }
    if (more.size() >= ROW_WORDS || columns.size() == ROW_ACCESSES)
      return false;
    words = std::move(more);
    columns.push_back(own);
    return true;
  }
};

} // namespace offspan
