// GCC hands a region the scalars that it shares in a record of copies, which debug information
// leaves out. Each copy gets an entry there, named NAME@FUNCTION after the variable and the
// outlined function. No code changes, and a debugger still finds the original under NAME.
#include "steps.h"

namespace offspan {
namespace {

// The variable that a field is a copy of, or null. The other fields hold addresses.
tree original_of(tree field, const gimple *region) {
  for (tree clause = gimple_omp_taskreg_clauses(region); clause;
       clause = OMP_CLAUSE_CHAIN(clause)) {
    if (OMP_CLAUSE_CODE(clause) != OMP_CLAUSE_SHARED &&
        OMP_CLAUSE_CODE(clause) != OMP_CLAUSE_FIRSTPRIVATE)
      continue;
    tree variable = OMP_CLAUSE_DECL(clause);
    if (DECL_P(variable) && DECL_NAME(variable) && DECL_NAME(variable) == DECL_NAME(field) &&
        TYPE_MAIN_VARIANT(TREE_TYPE(variable)) == TYPE_MAIN_VARIANT(TREE_TYPE(field)))
      return variable;
  }
  return NULL_TREE;
}

void name_copies_of(gimple *region, tree block) {
  tree record = gimple_omp_taskreg_data_arg(region);
  if (!record || TREE_CODE(TREE_TYPE(record)) != RECORD_TYPE)
    return;
  const std::string function = IDENTIFIER_POINTER(DECL_NAME(gimple_omp_taskreg_child_fn(region)));
  for (tree field = TYPE_FIELDS(TREE_TYPE(record)); field; field = DECL_CHAIN(field)) {
    tree original = original_of(field, region);
    if (!original)
      continue;
    const std::string name = IDENTIFIER_POINTER(DECL_NAME(original)) + ("@" + function);
    tree entry = build_decl(gimple_location(region), VAR_DECL, get_identifier(name.c_str()),
                            TREE_TYPE(original));
    DECL_CONTEXT(entry) = current_function_decl;
    DECL_ARTIFICIAL(entry) = 1;
    TREE_USED(entry) = 1;
    SET_DECL_VALUE_EXPR(entry, build3(COMPONENT_REF, TREE_TYPE(field), record, field, NULL_TREE));
    DECL_HAS_VALUE_EXPR_P(entry) = 1;
    BLOCK_VARS(block) = chainon(BLOCK_VARS(block), entry);
  }
}

// The walk carries the innermost block.
tree visit(gimple_stmt_iterator *at, bool *handled, walk_stmt_info *walk) {
  gimple *statement = gsi_stmt(*at);
  auto *scope = dyn_cast<gbind *>(statement);
  *handled = scope && gimple_bind_block(scope);
  if (*handled) {
    walk_stmt_info inner{};
    inner.info = gimple_bind_block(scope);
    walk_gimple_seq(gimple_bind_body(scope), visit, nullptr, &inner);
  } else if (is_a<gomp_parallel *>(statement) ||
             (is_a<gomp_teams *>(statement) &&
              gimple_omp_teams_host(as_a<gomp_teams *>(statement)))) {
    name_copies_of(statement, static_cast<tree>(walk->info));
  }
  return NULL_TREE;
}

} // namespace

unsigned name_copies(function *fun) {
  walk_stmt_info walk{};
  walk.info = DECL_INITIAL(fun->decl);
  walk_gimple_seq(fun->gimple_body, visit, nullptr, &walk);
  return 0;
}

} // namespace offspan
