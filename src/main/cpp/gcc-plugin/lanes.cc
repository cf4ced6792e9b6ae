// Lanes run one after the other on the same private variables, which lie in the frame of their
// function among those that they share. So the recorder passes over all of that frame but the
// variables that are named to it here.
#include "hooks.h"
#include "iterations.h"

namespace offspan {
namespace {

// What the body of a simd loop does with the local variables from outside it.
class variable_uses {
public:
  struct use {
    bool sets = false;         // It assigns to all or part of the variable, or takes its address.
    bool counts = false;       // It adds to an integer.
    tree stand_in = NULL_TREE; // For a variable in a register, the memory that its markers name.
  };

  hash_set<tree> own;
  auto_vec<tree> in_order;
  hash_map<tree, use> uses;

  explicit variable_uses(gomp_for *simd) {
    for (tree clause = gimple_omp_for_clauses(simd); clause; clause = OMP_CLAUSE_CHAIN(clause))
      if (OMP_CLAUSE_CODE(clause) >= OMP_CLAUSE_PRIVATE &&
          OMP_CLAUSE_CODE(clause) <= OMP_CLAUSE_LINEAR)
        own.add(get_base_address(OMP_CLAUSE_DECL(clause)));
    for (size_t level = 0; level < gimple_omp_for_collapse(simd); level++)
      own.add(gimple_omp_for_index(simd, level));
    walk_stmt_info walk{};
    walk.info = this;
    walk_gimple_seq(gimple_omp_body(simd), visit_statement, visit_operand, &walk);
  }

private:
  use *use_of(tree variable) {
    if (!variable || !auto_var_p(variable) || own.contains(variable))
      return nullptr;
    bool is_known = false;
    use &found = uses.get_or_insert(variable, &is_known);
    if (!is_known)
      in_order.safe_push(variable);
    return &found;
  }

  static tree visit_statement(gimple_stmt_iterator *at, bool * /*handled*/, walk_stmt_info *walk) {
    auto &self = *static_cast<variable_uses *>(walk->info);
    gimple *statement = gsi_stmt(*at);
    if (const auto *scope = dyn_cast<gbind *>(statement))
      for (tree each = gimple_bind_vars(scope); each; each = DECL_CHAIN(each))
        self.own.add(each);
    tree target = gimple_get_lhs(statement);
    if (use *found = self.use_of(target ? get_base_address(target) : NULL_TREE)) {
      const bool counts = is_gimple_assign(statement) && INTEGRAL_TYPE_P(TREE_TYPE(target)) &&
                          gimple_num_ops(statement) == 3 && gimple_assign_rhs1(statement) == target;
      (counts ? found->counts : found->sets) = true;
    }
    return NULL_TREE;
  }

  static tree visit_operand(tree *operand, int * /*descend*/, void *walk) {
    auto &self = *static_cast<variable_uses *>(static_cast<walk_stmt_info *>(walk)->info);
    const bool is_address = TREE_CODE(*operand) == ADDR_EXPR;
    if (use *found =
            self.use_of(is_address ? get_base_address(TREE_OPERAND(*operand, 0)) : *operand))
      found->sets |= is_address;
    return NULL_TREE;
  }
};

// Gives each statement that uses a variable in a register a marker for its stand-in.
tree mark_stand_ins(gimple_stmt_iterator *at, bool * /*handled*/, walk_stmt_info *walk) {
  auto &found = *static_cast<variable_uses *>(walk->info);
  gimple *statement = gsi_stmt(*at);
  if (gimple_has_substatements(statement) || is_gimple_debug(statement))
    return NULL_TREE;
  tree target = gimple_get_lhs(statement);
  gimple_seq markers = nullptr;
  for (unsigned index = gimple_num_ops(statement); index-- > 0;) {
    tree operand = gimple_op(statement, index);
    const variable_uses::use *use = operand ? found.uses.get(operand) : nullptr;
    if (!use || !use->stand_in || (operand == target && index != 0))
      continue;
    tree bytes = DECL_SIZE_UNIT(operand);
    const shape kind = operand == target ? KIND_WRITE : KIND_READ;
    marker{build_fold_addr_expr(use->stand_in), shape_for(kind, tree_to_uhwi(bytes)), bytes}.emit(
        &markers, gimple_location(statement));
  }
  gsi_insert_seq_before_without_update(at, markers, GSI_SAME_STMT);
  return NULL_TREE;
}

tree stand_in_for(tree variable, tree others) {
  tree stand_in = build_decl(DECL_SOURCE_LOCATION(variable), VAR_DECL, DECL_NAME(variable),
                             TREE_TYPE(variable));
  DECL_CONTEXT(stand_in) = current_function_decl;
  DECL_ARTIFICIAL(stand_in) = DECL_SEEN_IN_BIND_EXPR_P(stand_in) = TREE_USED(stand_in) = 1;
  DECL_CHAIN(stand_in) = others;
  return stand_in;
}

bool is_users(tree variable) {
  return !DECL_ARTIFICIAL(variable) && DECL_SIZE_UNIT(variable) &&
         tree_fits_uhwi_p(DECL_SIZE_UNIT(variable)) && !DECL_HAS_VALUE_EXPR_P(variable) &&
         !(VAR_P(variable) && DECL_HARD_REGISTER(variable));
}

// The pointer through which an array of variable length is reached, or null.
tree pointer_to_array(tree variable) {
  tree place =
      VAR_P(variable) && DECL_HAS_VALUE_EXPR_P(variable) ? DECL_VALUE_EXPR(variable) : NULL_TREE;
  return place && INDIRECT_REF_P(place) && !is_users(variable) && DECL_SIZE_UNIT(variable)
             ? TREE_OPERAND(place, 0)
             : NULL_TREE;
}

} // namespace

tree mark_shared_by_lanes(gomp_for *simd, const surroundings &around, gimple_seq *out) {
  // The frame of a caller is shared by all lanes, and must not become part of this one.
  if (!lookup_attribute("always_inline", DECL_ATTRIBUTES(current_function_decl)))
    DECL_UNINLINABLE(current_function_decl) = 1;
  const auto share = [&](tree variable, tree address) {
    call_hook_in_construct(out, gimple_location(simd), hook::lanes_share,
                           {address, DECL_SIZE_UNIT(variable)});
  };
  variable_uses found(simd);
  tree stand_ins = NULL_TREE;
  for (tree variable : found.in_order) {
    variable_uses::use &use = *found.uses.get(variable);
    // The counter of an inner loop, which each lane sets before it counts, is private in effect.
    if (!is_users(variable) || (use.sets == use.counts && !TREE_ADDRESSABLE(variable)) ||
        (use.sets && use.counts))
      continue;
    if (is_gimple_reg(variable))
      variable = use.stand_in = stand_ins = stand_in_for(variable, stand_ins);
    TREE_ADDRESSABLE(variable) = 1;
    share(variable, build_fold_addr_expr(variable));
  }
  for (tree variable : around.variables) {
    tree pointer = pointer_to_array(variable);
    if (found.own.contains(variable) || found.uses.get(variable) || !auto_var_p(variable))
      continue;
    if (pointer && found.uses.get(pointer))
      share(variable, pointer);
    else if (is_users(variable) && TREE_ADDRESSABLE(variable))
      share(variable, build_fold_addr_expr(variable));
  }
  walk_stmt_info walk{};
  walk.info = &found;
  walk_gimple_seq_mod(gimple_omp_body_ptr(simd), mark_stand_ins, nullptr, &walk);
  return stand_ins;
}

} // namespace offspan
