#include "branches.h"

#include "hooks.h"

namespace offspan {

code_builder::code_builder(gimple *next) : place(gimple_location(next)), block(gimple_bb(next)) {
  gimple_stmt_iterator before = gsi_for_stmt(next);
  gsi_prev(&before);
  if (gsi_end_p(before))
    split_block_after_labels(block);
  else
    split_block(block, gsi_stmt(before));
}

tree code_builder::load(tree type, tree address, size_t offset) {
  tree value = make_ssa_name(type);
  add(gimple_seq_alloc_with_stmt(
      gimple_build_assign(value, volatile_memory(type, value_of(address), offset))));
  return value;
}

void code_builder::store(tree address, size_t offset, tree value) {
  tree stored = value_of(value);
  add(gimple_seq_alloc_with_stmt(
      gimple_build_assign(volatile_memory(TREE_TYPE(stored), value_of(address), offset), stored)));
}

tree code_builder::value_of(tree expression) {
  gimple_seq computing = nullptr;
  tree value = force_gimple_operand(unshare_expr(expression), &computing, true, NULL_TREE);
  add(computing);
  return value;
}

void code_builder::assign(tree variable, tree value) {
  add(gimple_seq_alloc_with_stmt(
      gimple_build_assign(variable, value_of(fold_convert(TREE_TYPE(variable), value)))));
}

void code_builder::add(gimple_seq statements) {
  gimple_stmt_iterator at = gsi_last_bb(block);
  gsi_insert_seq_after(&at, statements, GSI_CONTINUE_LINKING);
}

void code_builder::move_here(gimple *call) {
  gimple_call_set_tail(as_a<gcall *>(call), false);
  gimple_stmt_iterator from = gsi_for_stmt(call);
  gsi_move_to_bb_end(&from, block);
}

// Goes on in the conditional block, and returns the one in which both ways meet.
basic_block code_builder::branch(tree a, tree_code compared, tree b, int percent) {
  gcond *condition = gimple_build_cond(compared, a, b, NULL_TREE, NULL_TREE);
  add(gimple_seq_alloc_with_stmt(condition));
  edge around = split_block(block, condition);
  basic_block rest = around->dest;
  basic_block conditional = create_empty_bb(block);
  if (current_loops)
    add_bb_to_loop(conditional, block->loop_father);
  edge into = make_edge(block, conditional, EDGE_TRUE_VALUE);
  into->probability = profile_probability::guessed_always().apply_scale(percent, 100);
  around->flags = EDGE_FALSE_VALUE;
  around->probability = into->probability.invert();
  conditional->count = into->count();
  make_single_succ_edge(conditional, rest, EDGE_FALLTHRU);
  block = conditional;
  return rest;
}

} // namespace offspan
