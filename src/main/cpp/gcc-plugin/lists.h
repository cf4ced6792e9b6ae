// The code by which a group of markers adds a row to its list. log/interface.h has the protocol.
#pragma once

#include "branches.h"

namespace offspan {

// Calls that follow each other in one block, with no other between them.
struct group {
  std::vector<gimple *> calls;
  RowLayout<tree> row; // Empty if they are summaries of an OpenMP loop, which stay calls.
  std::vector<tree> offsets;
};

std::vector<group> groups_in(function *fun);

// A field of the recorder's `offspan_progress`.
tree load_progress(code_builder &code, size_t field);

// Replaces the markers of a group.
void add_row(code_builder &code, const group &markers, tree list, tree key, tree gate);

} // namespace offspan
