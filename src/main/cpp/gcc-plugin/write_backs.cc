// GCC hands a region the scalars that it shares as copies, and writes each back afterwards, even if
// the region only read it. The teams of a `target` all do that to one variable at once. The source
// makes no such write, and it changes nothing, so it is removed.
#include "steps.h"

namespace offspan {
namespace {

// The region has a record type of its own if a field's size varies, so fields go by their names.
tree find_change(tree *operand, int * /*descend*/, void *data) {
  auto *walk = static_cast<walk_stmt_info *>(data);
  const bool is_address = TREE_CODE(*operand) == ADDR_EXPR;
  if (!is_address && !walk->is_lhs)
    return NULL_TREE;
  for (tree part = is_address ? TREE_OPERAND(*operand, 0) : *operand; handled_component_p(part);
       part = TREE_OPERAND(part, 0))
    if (TREE_CODE(part) == COMPONENT_REF && DECL_NAME(TREE_OPERAND(part, 1)) == walk->info)
      return part;
  return NULL_TREE;
}

bool may_change(gimple *region, tree field) {
  walk_stmt_info walk{};
  walk.info = DECL_NAME(field);
  walk_gimple_seq(gimple_omp_body(region), nullptr, find_change, &walk);
  return !DECL_NAME(field) || walk.callback_result;
}

// They follow the region, each as a load from its record and a store.
void drop_after(gimple_stmt_iterator at) {
  gimple *region = gsi_stmt(at);
  tree unchanged = NULL_TREE;
  for (gsi_next(&at); !gsi_end_p(at) && is_gimple_assign(gsi_stmt(at)); gsi_next(&at)) {
    const gimple *statement = gsi_stmt(at);
    tree value = gimple_assign_rhs1(statement);
    if (value == unchanged && gimple_assign_single_p(statement) &&
        !DECL_P(gimple_assign_lhs(statement)))
      gsi_replace(&at, gimple_build_nop(), false);
    else if (TREE_CODE(value) == COMPONENT_REF &&
             TREE_OPERAND(value, 0) == gimple_omp_taskreg_data_arg(region) &&
             DECL_P(gimple_assign_lhs(statement)) &&
             DECL_ARTIFICIAL(gimple_assign_lhs(statement)) &&
             !may_change(region, TREE_OPERAND(value, 1)))
      unchanged = gimple_assign_lhs(statement);
  }
}

// Inner regions come first, since their write-backs change the copies of outer ones.
tree visit_region(gimple_stmt_iterator *at, bool *handled, walk_stmt_info * /*walk*/) {
  *handled = is_a<gomp_parallel *>(gsi_stmt(*at));
  if (*handled) {
    walk_stmt_info inner{};
    walk_gimple_seq_mod(gimple_omp_body_ptr(gsi_stmt(*at)), visit_region, nullptr, &inner);
    drop_after(*at);
  }
  return NULL_TREE;
}

} // namespace

unsigned drop_needless_write_backs(function *fun) {
  walk_stmt_info walk{};
  walk_gimple_seq_mod(&fun->gimple_body, visit_region, nullptr, &walk);
  return 0;
}

} // namespace offspan
