// GCC gives no place to the calls that start a region or a task, so they would pass for whatever
// code comes before them. A report needs their line, and their scope to tell which variables live.
#include "forks.h"

#include "hooks.h"
#include "steps.h"

namespace offspan {
namespace {

tree addressed_by(const gimple *call, unsigned argument) {
  if (argument >= gimple_call_num_args(call))
    return NULL_TREE;
  tree address = gimple_call_arg(call, argument);
  return TREE_CODE(address) == ADDR_EXPR ? TREE_OPERAND(address, 0) : NULL_TREE;
}

tree text(const std::string &own) { return build_string_literal(own.size() + 1, own.c_str()); }

void mark_region(gimple *call) {
  const std::string callee = IDENTIFIER_POINTER(DECL_NAME(gimple_call_fndecl(call)));
  const expanded_location place = expand_location(gimple_location(call));
  if (!place.file || (!matches(callee, "*GOMP_parallel*") && !matches(callee, "*GOMP_teams*")))
    return;
  const std::string file =
      IS_ABSOLUTE_PATH(place.file) ? place.file : std::string(getpwd()) + "/" + place.file;
  gimple_seq added = nullptr;
  call_hook(
      &added, gimple_location(call), hook::region,
      {text(file), text(IDENTIFIER_POINTER(DECL_NAME(current_function_decl))), number(place.line)});
  gimple_stmt_iterator at = gsi_for_stmt(call);
  gsi_insert_seq_before(&at, added, GSI_SAME_STMT);
}

} // namespace

tree outlined_body(const gimple *statement) {
  tree callee = is_gimple_call(statement) ? gimple_call_fndecl(statement) : NULL_TREE;
  tree body = callee && fndecl_built_in_p(callee) ? addressed_by(statement, 0) : NULL_TREE;
  return body && TREE_CODE(body) == FUNCTION_DECL && DECL_ARTIFICIAL(body) ? body : NULL_TREE;
}

void place_forks(function *fun) {
  // The body's argument is a record, which is filled within the construct's scope.
  hash_map<tree, tree> scope_of_store;
  const auto_vec<gimple *> statements = statements_of(fun);
  for (gimple *statement : statements)
    if (is_gimple_assign(statement) && gimple_store_p(statement) && gimple_block(statement))
      if (tree record = get_base_address(gimple_assign_lhs(statement)))
        scope_of_store.put(record, gimple_block(statement));
  for (gimple *call : statements) {
    if (tree body = outlined_body(call)) {
      tree record = addressed_by(call, 1);
      tree *scope = record ? scope_of_store.get(record) : nullptr;
      gimple_set_location(
          call, set_block(DECL_SOURCE_LOCATION(body), scope ? *scope : DECL_INITIAL(fun->decl)));
      mark_region(call);
    }
  }
}

} // namespace offspan
