#include "hooks.h"
#include "steps.h"

namespace offspan {
namespace {

void bypass_wrapper(built_in_function code, const char *real_name) {
  if (tree builtin = builtin_decl_explicit(code))
    set_user_assembler_name(builtin, real_name);
}

void bypass_log_gamma(gcall *call) {
  tree callee = gimple_call_fndecl(call);
  if (!callee || !DECL_NAME(callee))
    return;
  const std::string builtin = "__builtin_";
  std::string name = IDENTIFIER_POINTER(DECL_NAME(callee));
  if (name.rfind(builtin, 0) == 0)
    name.erase(0, builtin.size());
  if (isLogGamma(name))
    gimple_call_set_fndecl(call, build_fn_decl(("__offspan_" + name).c_str(), TREE_TYPE(callee)));
}

tree visit_call(gimple_stmt_iterator *at, bool * /*handled*/, walk_stmt_info * /*walk*/) {
  if (auto *call = dyn_cast<gcall *>(gsi_stmt(*at)))
    bypass_log_gamma(call);
  return NULL_TREE;
}

} // namespace

std::string mangled_name(const function *fun) {
  return IDENTIFIER_POINTER(DECL_ASSEMBLER_NAME(fun->decl));
}

// GCC asks for the thread's or the team's number to share out a static loop, and joins a sine and a
// cosine. Only the user's calls are to be seen, and those are not taken for the built-in functions.
void bypass_wrappers_of_own_calls(void * /*event*/, void * /*data*/) {
  bypass_wrapper(BUILT_IN_OMP_GET_THREAD_NUM, "__real_omp_get_thread_num");
  bypass_wrapper(BUILT_IN_OMP_GET_TEAM_NUM, "__real_omp_get_team_num");
  bypass_wrapper(BUILT_IN_SINCOS, "__offspan_sincos");
  bypass_wrapper(BUILT_IN_SINCOSF, "__offspan_sincosf");
  bypass_wrapper(BUILT_IN_SINCOSL, "__offspan_sincosl");
}

unsigned excuse_library_code(function *fun) {
  const std::string name = mangled_name(fun);
  if (isStringMember(name) && DECL_COMDAT(fun->decl)) {
    DECL_VISIBILITY(fun->decl) = VISIBILITY_HIDDEN;
    DECL_VISIBILITY_SPECIFIED(fun->decl) = 1;
  }
  // Fortran's log_gamma has no sign to read either.
  if (ignoresSignOfGamma(name) || lang_GNU_Fortran()) {
    walk_stmt_info walk{};
    walk_gimple_seq_mod(&fun->gimple_body, visit_call, nullptr, &walk);
  }
  return 0;
}

} // namespace offspan
