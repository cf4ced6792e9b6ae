#include "updates.h"

#include "hooks.h"

namespace offspan {
namespace {

// Bounds the cost in huge functions.
constexpr unsigned most_values_followed = 256;

// The value that a statement computes from its operands alone.
tree computed_by(gimple *statement) {
  const bool is_arithmetic =
      is_gimple_assign(statement)
          ? !gimple_vuse(statement)
          : gimple_call_builtin_p(statement, BUILT_IN_NORMAL) && !may_end_segment(statement);
  if (gimple_code(statement) == GIMPLE_PHI)
    return gimple_phi_result(statement);
  tree result = is_arithmetic ? gimple_get_lhs(statement) : NULL_TREE;
  return result && TREE_CODE(result) == SSA_NAME ? result : NULL_TREE;
}

} // namespace

gimple *only_destination(gimple *load) {
  if (TREE_CODE(gimple_assign_lhs(load)) != SSA_NAME)
    return nullptr;
  auto_vec<tree, 16> values;
  values.safe_push(gimple_assign_lhs(load));
  gimple *store = nullptr;
  for (unsigned next = 0; next < values.length(); next++) {
    imm_use_iterator uses;
    use_operand_p use = nullptr;
    FOR_EACH_IMM_USE_FAST(use, uses, values[next]) {
      gimple *user = USE_STMT(use);
      tree derived = computed_by(user);
      if (derived && values.length() < most_values_followed) {
        if (!values.contains(derived))
          values.safe_push(derived);
      } else if (!store && gimple_assign_single_p(user) && gimple_store_p(user) &&
                 gimple_assign_rhs1(user) == values[next]) {
        store = user;
      } else if (!is_gimple_debug(user)) {
        return nullptr;
      }
    }
  }
  return store;
}

bool in_one_segment(gimple *first, const gimple *second) {
  gimple_stmt_iterator at = gsi_for_stmt(first);
  while (!gsi_end_p(at) && gsi_stmt(at) != second && !may_end_segment(gsi_stmt(at)))
    gsi_next(&at);
  return !gsi_end_p(at) && gsi_stmt(at) == second;
}

} // namespace offspan
