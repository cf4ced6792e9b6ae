#include "hooks.h"
#include "references.h"
#include "steps.h"
#include "versions.h"

namespace offspan {
namespace {

// This rests on the points-to analysis, to which a marker does not make its address escape.
bool may_be_raced_on(tree address, function *fun) {
  if (TREE_CODE(address) == SSA_NAME)
    return may_point_to_escaped(address);
  if (TREE_CODE(address) != ADDR_EXPR)
    return true;
  tree base = get_base_address(TREE_OPERAND(address, 0));
  return !is_never_raced_on(base) && (!DECL_P(base) || is_global_var(base) ||
                                      pt_solution_includes(&fun->gimple_df->escaped, base));
}

} // namespace

unsigned drop_private_markers(function *fun) {
  bool dropped = false;
  for (gimple *statement : statements_of(fun)) {
    if (marker::is(statement) && !may_be_raced_on(marker::of(statement).address, fun)) {
      remove_statement(statement);
      dropped = true;
    }
  }
  return dropped ? TODO_update_address_taken : 0;
}

} // namespace offspan
