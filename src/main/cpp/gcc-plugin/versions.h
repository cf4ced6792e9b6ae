// All that differs between the releases of GCC from 11 to 16.
#pragma once

#include "gcc.h"

#include <string>

#if GCCPLUGIN_VERSION_MAJOR >= 16
#include "diagnostics/file-cache.h"
#endif

namespace offspan {

// The last statement of a block that is no debug statement, or null.
inline gimple *last_of(basic_block block) { return gsi_stmt(gsi_last_nondebug_bb(block)); }

// A line of a source file, or the empty string.
inline std::string source_line(const char *file, int line) {
#if GCCPLUGIN_VERSION_MAJOR >= 14
  const auto whole = global_dc->get_file_cache().get_source_line(file, line);
#else
  const auto whole = location_get_source_line(file, line);
#endif
  return whole ? std::string(whole.get_buffer(), whole.length()) : "";
}

// Whether a pointer may lead to a global variable, or to memory that has escaped.
inline bool may_point_to_escaped(tree pointer) {
#if GCCPLUGIN_VERSION_MAJOR >= 12
  return ptr_deref_may_alias_global_p(pointer, true);
#else
  return ptr_deref_may_alias_global_p(pointer);
#endif
}

inline auto_vec<class loop *> loops_from_innermost(function *fun) {
  auto_vec<class loop *> all;
#if GCCPLUGIN_VERSION_MAJOR >= 12
  for (class loop *each : loops_list(fun, LI_FROM_INNERMOST))
#else
  class loop *each = nullptr;
  FOR_EACH_LOOP_FN(fun, each, LI_FROM_INNERMOST)
#endif
    all.safe_push(each);
  return all;
}

inline bool is_master_or_masked(const gimple *statement) {
#if GCCPLUGIN_VERSION_MAJOR >= 12
  if (gimple_code(statement) == GIMPLE_OMP_MASKED)
    return true;
#endif
  return gimple_code(statement) == GIMPLE_OMP_MASTER;
}

// Whether a clause, which is `grainsize` or `num_tasks`, says `strict`.
inline bool is_strict([[maybe_unused]] tree clause) {
#if GCCPLUGIN_VERSION_MAJOR >= 12
  if (OMP_CLAUSE_CODE(clause) == OMP_CLAUSE_GRAINSIZE)
    return OMP_CLAUSE_GRAINSIZE_STRICT(clause);
  return OMP_CLAUSE_NUM_TASKS_STRICT(clause);
#else
  return false;
#endif
}

// Takes a clause `order`.
inline bool is_unconstrained([[maybe_unused]] tree clause) {
#if GCCPLUGIN_VERSION_MAJOR >= 12
  return OMP_CLAUSE_ORDER_UNCONSTRAINED(clause);
#else
  return false;
#endif
}

} // namespace offspan
