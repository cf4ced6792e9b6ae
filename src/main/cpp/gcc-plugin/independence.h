// Finds the accesses that are independent of the thread, as common/variants.h defines them.
#pragma once

#include "gcc.h"

namespace offspan {

// What holds in one function. It must not have been changed since it was read.
class independence {
public:
  explicit independence(const Variant &own) : own(own) {}

  // Takes an operand in memory, or an argument of a built-in function.
  [[nodiscard]] bool holds_for(const gimple *statement, tree operand) const;

private:
  const Variant &own;
};

// Makes the copies of functions that calls need, and tells the recorder the traits of loops.
// Then calls `mark` with each function that is to be instrumented, as `cfun`.
void with_independence(const std::function<void(function *, const independence &)> &mark);

} // namespace offspan
