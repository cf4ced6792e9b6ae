#include "function_copies.h"

#include "forks.h"
#include "hooks.h"

namespace offspan {

// A copy of a label in assembly would not be the same label, and a copy cannot reach what is local
// to its original's section group.
bool can_be_copied(function *fun) {
  const auto_vec<gimple *> statements = statements_of(fun);
  for (cgraph_edge *call = cgraph_node::get(fun->decl)->callees; call; call = call->next_callee)
    if (call->callee->comdat_local_p())
      return false;
  return tree_versionable_function_p(fun->decl) && !DECL_EXTERNAL(fun->decl) &&
         !DECL_FUNCTION_VERSIONED(fun->decl) &&
         !lookup_attribute("target_clones", DECL_ATTRIBUTES(fun->decl)) &&
         std::none_of(statements.begin(), statements.end(),
                      [](gimple *each) { return is_a<gasm *>(each); });
}

cgraph_node *copy_of(cgraph_node *original) {
  return original->create_version_clone_with_body(vNULL, nullptr, nullptr, nullptr, nullptr,
                                                  VariantSuffix);
}

plain_copies::plain_copies() {
  std::vector<tree> bodies;
  cgraph_node *each = nullptr;
  FOR_EACH_DEFINED_FUNCTION(each) {
    if (is_instrumented(each) && opt_for_fn(each->decl, optimize))
      for (gimple *statement : statements_of(each->get_fun()))
        if (tree body = outlined_body(statement))
          bodies.push_back(body);
  }
  for (tree body : bodies)
    plain_version(body);
  while (!unread.empty()) {
    push_cfun(unread.back()->get_fun());
    unread.pop_back();
    strip(cfun);
    pop_cfun();
  }
}

// A function that cannot be copied stands for itself.
tree plain_copies::plain_version(tree function) {
  cgraph_node *named = cgraph_node::get(function);
  if (!named || named->get_availability() <= AVAIL_INTERPOSABLE)
    return function;
  cgraph_node *own = named->ultimate_alias_target();
  const auto [entry, is_new] = versions.try_emplace(own, NULL_TREE);
  if (is_new && is_instrumented(own) && can_be_copied(own->get_fun())) {
    unread.push_back(copy_of(own));
    tree copy = entry->second = unread.back()->decl;
    DECL_ATTRIBUTES(copy) =
        tree_cons(get_identifier("no_sanitize"), build_int_cst(unsigned_type_node, SANITIZE_THREAD),
                  DECL_ATTRIBUTES(copy));
  }
  return entry->second ? entry->second : function;
}

void plain_copies::strip(function *copy) {
  for (gimple *statement : statements_of(copy)) {
    if (calls_any_hook(statement) || gimple_call_internal_p(statement, IFN_TSAN_FUNC_EXIT))
      remove_statement(statement);
    else if (is_gimple_call(statement) && gimple_call_fndecl(statement))
      gimple_call_set_fndecl(statement, plain_version(gimple_call_fndecl(statement)));
  }
  cgraph_edge::rebuild_edges();
}

void plain_copies::choose_in(function *fun) const {
  for (gimple *call : statements_of(fun)) {
    tree body = outlined_body(call);
    const auto plain = body ? versions.find(cgraph_node::get(body)) : versions.end();
    if (plain == versions.end() || !plain->second)
      continue;
    tree given = gimple_call_arg(call, 0);
    tree wants = make_ssa_name(signed_char_type_node);
    gimple_seq choice = nullptr;
    gimple_seq_add_stmt_without_update(
        &choice,
        gimple_build_assign(wants, volatile_memory(signed_char_type_node,
                                                   build_fold_addr_expr(progress_variable()),
                                                   offsetof(progress, wants))));
    tree is_plain = gimple_build(&choice, EQ_EXPR, boolean_type_node, wants,
                                 build_int_cst(signed_char_type_node, WANTS_NOTHING));
    tree chosen = gimple_build(&choice, COND_EXPR, TREE_TYPE(given), is_plain,
                               build_fold_addr_expr(plain->second), given);
    gimple_stmt_iterator at = gsi_for_stmt(call);
    gsi_insert_seq_before(&at, choice, GSI_SAME_STMT);
    gimple_call_set_arg(call, 0, chosen);
    update_stmt(call);
  }
}

} // namespace offspan
