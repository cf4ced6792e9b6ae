#include "directives.h"
#include "hooks.h"
#include "iterations.h"
#include "steps.h"
#include "versions.h"

namespace offspan {
namespace {

void enclose(gimple *construct, hook which) {
  const location_t place = gimple_location(construct);
  gimple_seq body = nullptr;
  if (which == hook::section)
    call_hook(&body, place, which);
  else
    call_hook(&body, place, which, {number(1)});
  gimple_seq_add_seq(&body, gimple_omp_body(construct));
  if (which != hook::section)
    call_hook(&body, place, which, {number(0)});
  gimple_omp_set_body(construct, body);
}

// A taskloop's tasks find their copies for a reduction by their thread's number. GCC takes the body
// of a task to be one block, so the call goes inside that.
void mark_thread_number(gimple *task) {
  gbind *block = gimple_seq_first_stmt_as_a_bind(gimple_omp_body(task));
  gimple_seq body = nullptr;
  call_hook(&body, gimple_location(task), hook::thread_number);
  gimple_seq_add_seq(&body, gimple_bind_body(block));
  gimple_bind_set_body(block, body);
}

tree visit_construct(gimple_stmt_iterator *at, bool *handled, walk_stmt_info *walk);

void visit_body(gimple_seq *body, surroundings around) {
  walk_stmt_info walk{};
  walk.info = &around;
  walk_gimple_seq_mod(body, visit_construct, nullptr, &walk);
}

// Goes into a scope, a region, a task or a loop. Says whether the statement was one of those.
bool visit_scope(gimple_stmt_iterator *at, surroundings around) {
  gimple *statement = gsi_stmt(*at);
  if (auto *scope = dyn_cast<gbind *>(statement)) {
    for (tree each = gimple_bind_vars(scope); each; each = DECL_CHAIN(each))
      around.variables.push_back(each);
    visit_body(gimple_bind_body_ptr(scope), around);
  } else if (auto *loop = dyn_cast<gomp_for *>(statement)) {
    surroundings within = around;
    within.is_strict_taskloop = has_strict_clause(loop);
    within.in_unchunked_distribute = is_unchunked_distribute(loop);
    visit_body(gimple_omp_body_ptr(loop), within);
    // The loop cannot be in two sequences at once, so something holds its place meanwhile.
    gsi_replace(at, gimple_build_nop(), false);
    gsi_replace(at, mark_loop(loop, around), false);
  } else if (is_a<gimple_statement_omp_taskreg *>(statement) || is_a<gomp_target *>(statement)) {
    visit_body(gimple_omp_body_ptr(statement),
               {{}, around.is_strict_taskloop, around.in_unchunked_distribute});
  } else {
    return false;
  }
  return true;
}

tree visit_construct(gimple_stmt_iterator *at, bool *handled, walk_stmt_info *walk) {
  *handled = visit_scope(at, *static_cast<surroundings *>(walk->info));
  gimple *statement = gsi_stmt(*at);
  const auto construct = gimple_code(statement);
  if (construct == GIMPLE_OMP_SECTION)
    enclose(statement, hook::section);
  else if (construct == GIMPLE_OMP_SINGLE)
    enclose(statement, hook::single);
  else if (is_master_or_masked(statement))
    enclose(statement, hook::masked);
  else if (construct == GIMPLE_OMP_ORDERED &&
           omp_find_clause(gimple_omp_ordered_clauses(as_a<gomp_ordered *>(statement)),
                           OMP_CLAUSE_SIMD))
    enclose(statement, hook::ordered_simd);
  else if (construct == GIMPLE_OMP_TASK &&
           omp_find_clause(gimple_omp_task_clauses(statement), OMP_CLAUSE_REDUCTION))
    mark_thread_number(statement);
  else if (construct == GIMPLE_OMP_ATOMIC_LOAD || construct == GIMPLE_OMP_ATOMIC_STORE)
    gimple_set_location(statement, governed_statement(gimple_location(statement)));
  return NULL_TREE;
}

} // namespace

unsigned mark_constructs(function *fun) {
  visit_body(&fun->gimple_body, {});
  return 0;
}

} // namespace offspan
