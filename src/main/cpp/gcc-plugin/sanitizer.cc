#include "hooks.h"
#include "steps.h"

namespace offspan {
namespace {

bool reports_plain_access(const gimple *statement) {
  if (!gimple_call_builtin_p(statement, BUILT_IN_NORMAL))
    return false;
  const built_in_function code = DECL_FUNCTION_CODE(gimple_call_fndecl(statement));
  return (code >= BUILT_IN_TSAN_READ1 && code <= BUILT_IN_TSAN_WRITE_RANGE) ||
         (code >= BUILT_IN_TSAN_VOLATILE_READ1 && code <= BUILT_IN_TSAN_VOLATILE_WRITE16);
}

// What the offsets of variables in the debug information count from.
tree frame_base(gimple_seq *out) {
  tree type = build_function_type_list(ptr_type_node, NULL_TREE);
  tree known = builtin_decl_explicit(BUILT_IN_DWARF_CFA);
  // gfortran declares only the built-in functions that it needs itself.
  tree callee = known ? known : build_fn_decl("__builtin_dwarf_cfa", type);
  set_decl_built_in_function(callee, BUILT_IN_NORMAL, BUILT_IN_DWARF_CFA);
  gcall *call = gimple_build_call(callee, 0);
  gimple_call_set_lhs(call, make_ssa_name(ptr_type_node));
  gimple_seq_add_stmt_without_update(out, call);
  return gimple_call_lhs(call);
}

} // namespace

unsigned edit_sanitizer_calls(function *fun) {
  for (gimple *statement : statements_of(fun)) {
    if (reports_plain_access(statement)) {
      remove_statement(statement);
    } else if (gimple_call_builtin_p(statement, BUILT_IN_TSAN_FUNC_ENTRY)) {
      // The recorder takes the sanitizer's own entry for a sign that a file lacks this plugin.
      gimple_seq entry = nullptr;
      call_hook(&entry, gimple_location(statement), hook::enter,
                {gimple_call_arg(statement, 0), frame_base(&entry), number(0)});
      insert_after(statement, entry);
      remove_statement(statement);
    }
  }
  mark_virtual_operands_for_renaming(fun);
  return TODO_update_ssa;
}

} // namespace offspan
