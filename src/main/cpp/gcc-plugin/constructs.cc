#include "directives.h"
#include "hooks.h"
#include "steps.h"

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

tree visit_construct(gimple_stmt_iterator *at, bool * /*handled*/, walk_stmt_info * /*walk*/) {
  gimple *statement = gsi_stmt(*at);
  const auto construct = gimple_code(statement);
  if (construct == GIMPLE_OMP_SECTION)
    enclose(statement, hook::section);
  else if (construct == GIMPLE_OMP_SINGLE)
    enclose(statement, hook::single);
  else if (construct == GIMPLE_OMP_MASTER || construct == GIMPLE_OMP_MASKED)
    enclose(statement, hook::masked);
  else if (construct == GIMPLE_OMP_ATOMIC_LOAD || construct == GIMPLE_OMP_ATOMIC_STORE)
    gimple_set_location(statement, governed_statement(gimple_location(statement)));
  return NULL_TREE;
}

} // namespace

unsigned mark_constructs(function *fun) {
  walk_stmt_info walk{};
  walk_gimple_seq_mod(&fun->gimple_body, visit_construct, nullptr, &walk);
  return 0;
}

} // namespace offspan
