// Adds branches to a function that is about to leave SSA form.
#pragma once

#include "gcc.h"

namespace offspan {

// Appends statements to a block, and the blocks of conditional code after it.
class code_builder {
public:
  // Splits a block just before a statement, and builds there.
  explicit code_builder(gimple *next);

  // Loads and stores are volatile.
  tree load(tree type, tree address, size_t offset);
  void store(tree address, size_t offset, tree value);

  // Computes an expression.
  tree value_of(tree expression);

  // Takes a variable in a register, which may be assigned more than once.
  void assign(tree variable, tree value);

  void add(gimple_seq statements);

  // Takes a call away from where it is.
  void move_here(gimple *call);

  // What `body` builds runs only if a comparison holds, as it does so many times in a hundred.
  template <typename Body> void when(tree a, tree_code compared, tree b, int percent, Body body) {
    basic_block rest = branch(value_of(a), compared, value_of(b), percent);
    body();
    block = rest;
  }

  const location_t place;

private:
  basic_block branch(tree a, tree_code compared, tree b, int percent);

  basic_block block;
};

} // namespace offspan
