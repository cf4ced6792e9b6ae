// An access is independent if neither its address nor whether it happens depends on the thread: any
// other thread would make the same one in that iteration, unit or task.
#pragma once

#include "gcc.h"

namespace offspan {

// Looks at one function, which is in SSA form and not yet optimised. What it cannot follow, as into
// a call, is unknown.
class independence {
public:
  explicit independence(function *fun);

  // Takes an operand in memory, or the address of such memory.
  [[nodiscard]] bool holds_for(gimple *statement, tree operand) const;

  // Tells the recorder which of the function's loops may write where their thread says.
  void mark_varying_loops() const;

private:
  void add_loop(gimple *iteration);
  [[nodiscard]] Dependence of_access(gimple *statement, tree operand) const;
  [[nodiscard]] bool writes_by_thread(gimple *statement) const;

  function *fun;
  bool is_outlined;
  // The OpenMP loops that are more than `simd`, each with the call that begins it.
  std::vector<std::pair<gimple *, const class loop *>> loops;
  Dependences graph;
};

} // namespace offspan
