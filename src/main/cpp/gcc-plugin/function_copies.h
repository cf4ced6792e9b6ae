// Copies of functions: variants for some of their calls, and plain ones with no instrumentation.
#pragma once

#include "gcc.h"

namespace offspan {

bool can_be_copied(function *fun);

// A copy that only this file knows.
cgraph_node *copy_of(cgraph_node *original);

// Has a plain copy of the body of each region and task, and of all that those call in the file.
class plain_copies {
public:
  // The functions must be in SSA form, and their accesses must not have been marked.
  plain_copies();

  // Has a function hand the runtime a plain body in a process that is not being recorded.
  void choose_in(function *fun) const;

private:
  tree plain_version(tree function);
  void strip(function *copy);

  std::map<cgraph_node *, tree> versions;
  std::vector<cgraph_node *> unread;
};

} // namespace offspan
