#include "independence.h"

#include "dependences.h"
#include "function_copies.h"
#include "hooks.h"

namespace offspan {
namespace {

Variants find_variants(const std::map<const void *, cgraph_node *> &defined,
                       const std::vector<cgraph_node *> &in_order) {
  std::vector<const void *> roots;
  for (cgraph_node *each : in_order)
    if (has_parallel_work(each->get_fun()))
      roots.push_back(each);
  const TeamSizes sizes = team_sizes_in(in_order);
  std::map<const void *, Dependences> read;
  return {roots, [&](const void *key) -> Dependences * {
            const auto own = defined.find(key);
            if (own == defined.end())
              return nullptr;
            const auto [entry, is_new] = read.try_emplace(key);
            if (is_new) {
              push_cfun(own->second->get_fun());
              entry->second = dependences_of(cfun, sizes);
              pop_cfun();
            }
            return &entry->second;
          }};
}

void edit_calls(function *fun, const Variant &wanted, const std::vector<cgraph_node *> &copies) {
  constexpr unsigned traits = 4; // The argument that holds them.
  for (gimple *statement : statements_of(fun)) {
    if (const auto loop = wanted.loops.find(gimple_uid(statement)); loop != wanted.loops.end())
      gimple_call_set_arg(statement, traits,
                          number(tree_to_uhwi(gimple_call_arg(statement, traits)) | loop->second));
    const auto callee = wanted.callees.find(gimple_uid(statement));
    if (callee != wanted.callees.end() && is_gimple_call(statement))
      gimple_call_set_fndecl(statement, copies[callee->second]->decl);
  }
}

} // namespace

bool independence::holds_for(const gimple *statement, tree operand) const {
  for (unsigned index = 0; index < gimple_num_ops(statement); index++)
    if (gimple_op(statement, index) == operand)
      return own.independent.count({gimple_uid(statement), index}) != 0;
  return false;
}

void with_independence(const std::function<void(function *, const independence &)> &mark) {
  std::map<const void *, cgraph_node *> defined;
  std::vector<cgraph_node *> functions;
  cgraph_node *each = nullptr;
  FOR_EACH_DEFINED_FUNCTION(each) {
    if (is_instrumented(each))
      functions.push_back(defined[each] = each);
  }
  const Variants found = find_variants(defined, functions);
  std::map<const void *, Variant> variants = found.originals;
  std::vector<cgraph_node *> copies;
  for (const Variant &wanted : found.copies) {
    copies.push_back(copy_of(defined[wanted.function]));
    variants[copies.back()] = wanted;
  }
  functions.insert(functions.end(), copies.begin(), copies.end());
  for (cgraph_node *own : functions) {
    push_cfun(own->get_fun());
    edit_calls(cfun, variants[own], copies);
    mark(cfun, independence(variants[own]));
    cgraph_edge::rebuild_edges();
    free_dominance_info(CDI_DOMINATORS);
    free_dominance_info(CDI_POST_DOMINATORS);
    pop_cfun();
  }
}

} // namespace offspan
