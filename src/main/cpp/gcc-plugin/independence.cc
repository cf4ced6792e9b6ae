#include "independence.h"

#include "hooks.h"
#include "iterations.h"
#include "versions.h"

namespace offspan {
namespace {

using node = Dependences::Node;

// The local variable in memory that an operand lies in or points to, or null.
tree private_variable_of(tree operand) {
  tree base =
      get_base_address(TREE_CODE(operand) == ADDR_EXPR ? TREE_OPERAND(operand, 0) : operand);
  return base && auto_var_p(base) ? base : NULL_TREE;
}

bool is_in_memory(tree operand) {
  return (DECL_P(operand) && TREE_CODE(operand) != FUNCTION_DECL &&
          TREE_CODE(operand) != LABEL_DECL) ||
         REFERENCE_CLASS_P(operand) || handled_component_p(operand);
}

bool is_users_own(tree variable) {
  return variable && !DECL_ARTIFICIAL(variable) &&
         !lookup_attribute(iteration_variable, DECL_ATTRIBUTES(variable));
}

AccessPath path_to(tree memory);

AccessPath path_behind(tree pointer) {
  if (TREE_CODE(pointer) == ADDR_EXPR)
    return path_to(TREE_OPERAND(pointer, 0));
  const gimple *source = TREE_CODE(pointer) == SSA_NAME ? SSA_NAME_DEF_STMT(pointer) : nullptr;
  if (!source || !is_gimple_assign(source))
    return {reinterpret_cast<std::uintptr_t>(pointer)};
  if (!gimple_assign_load_p(source))
    return path_behind(gimple_assign_rhs1(source));
  AccessPath path = path_to(gimple_assign_rhs1(source));
  path.push_back(Dereference);
  return path;
}

AccessPath path_to(tree memory) {
  if (TREE_CODE(memory) == MEM_REF)
    return path_behind(TREE_OPERAND(memory, 0));
  if (!handled_component_p(memory))
    return {reinterpret_cast<std::uintptr_t>(memory)};
  AccessPath path = path_to(TREE_OPERAND(memory, 0));
  if (TREE_CODE(memory) == COMPONENT_REF)
    path.push_back(reinterpret_cast<std::uintptr_t>(TREE_OPERAND(memory, 1)));
  return path;
}

// Calls `found` with each SSA name in an operand.
template <typename action> void for_each_name(tree operand, action found) {
  if (operand && TREE_CODE(operand) == SSA_NAME)
    found(operand);
  else if (operand && EXPR_P(operand))
    for (int index = 0; index < TREE_OPERAND_LENGTH(operand); index++)
      for_each_name(TREE_OPERAND(operand, index), found);
}

// Whether an operand lies in, or points to, thread-local storage or an object among the private
// variables of a task. Each task of a taskloop has its own copy, and so of what that points to.
bool is_per_thread(tree operand) {
  const bool is_address = TREE_CODE(operand) == ADDR_EXPR;
  tree memory = is_address ? TREE_OPERAND(operand, 0) : operand;
  tree base = get_base_address(memory);
  if (!base || TREE_CODE(base) != MEM_REF)
    return base && VAR_P(base) && DECL_THREAD_LOCAL_P(base);
  tree data = TREE_CODE(TREE_OPERAND(base, 0)) == SSA_NAME ? SSA_NAME_VAR(TREE_OPERAND(base, 0))
                                                           : NULL_TREE;
  return data && DECL_NAME(data) && id_equal(DECL_NAME(data), ".omp_data_i") && memory != base &&
         (is_address || TREE_OPERAND(memory, 0) != base);
}

std::string callee_of(const gimple *call) {
  tree callee = gimple_call_fndecl(call);
  return callee && DECL_NAME(callee) ? IDENTIFIER_POINTER(DECL_NAME(callee)) : "";
}

// gcc's own calls of the runtime, which share out loops among other things, and the plugin's.
bool is_bookkeeping(const gimple *call) {
  const std::string name = callee_of(call);
  return gimple_call_internal_p(call) || name.rfind("__builtin_GOMP_", 0) == 0 ||
         name.rfind("__builtin_omp_get_", 0) == 0 || name.rfind("__offspan_", 0) == 0;
}

bool may_write(gimple *call) {
  return !is_bookkeeping(call) && dependenceOfCall(callee_of(call)) == Dependence::Unknown &&
         (may_end_segment(call) || gimple_call_builtin_p(call, BUILT_IN_NORMAL)) &&
         !FLOAT_TYPE_P(gimple_call_return_type(as_a<gcall *>(call)));
}

Dependence dependence_of_result(gimple *call) {
  const std::string name = callee_of(call);
  if (name.rfind("__builtin_GOMP_single", 0) == 0 || name.find("__atomic_") != std::string::npos ||
      name.find("__sync_") != std::string::npos)
    return Dependence::Varies;
  const bool is_arithmetic = gimple_call_builtin_p(call, BUILT_IN_NORMAL) && !may_end_segment(call);
  return is_bookkeeping(call) || is_arithmetic ? Dependence::None : dependenceOfCall(name);
}

bool decides_single(gimple *branch) {
  tree tested = gimple_op(branch, 0);
  const gimple *source = TREE_CODE(tested) == SSA_NAME ? SSA_NAME_DEF_STMT(tested) : nullptr;
  return source && is_gimple_call(source) &&
         callee_of(source).rfind("__builtin_GOMP_single", 0) == 0;
}

ControlFlow::Block describe(basic_block block) {
  ControlFlow::Block found;
  for (edge way : block->succs)
    if (way->dest != EXIT_BLOCK_PTR_FOR_FN(cfun))
      found.successors.push_back(way->dest);
    else
      found.returns = true;
  if (gimple *last = last_of(block); last && found.successors.size() > 1) {
    found.condition = last;
    found.decidesSingle = is_a<gcond *>(last) && decides_single(last);
  }
  return found;
}

// Adds one function to the graph.
class function_reader {
public:
  explicit function_reader(Dependences &graph) : graph(graph) {}

  void read_choice(gphi *choice) {
    for (unsigned index = 0; index < gimple_phi_num_args(choice); index++) {
      edge from = gimple_phi_arg_edge(choice, index);
      use(gimple_phi_arg_def(choice, index), {gimple_phi_result(choice)});
      graph.flow({from->src, Dependences::Assigns}, {gimple_phi_result(choice)});
      if (!single_succ_p(from->src))
        graph.flow({last_of(from->src)}, {gimple_phi_result(choice)});
    }
  }

  void read_statement(gimple *statement) {
    tree target = gimple_get_lhs(statement);
    if (is_gimple_call(statement) && is_bookkeeping(statement)) {
      // To gcc, `masked` is a test of its own thread number.
      if (calls(statement, hook::masked) && single_pred_p(gimple_bb(statement)))
        graph.raise({last_of(single_pred(gimple_bb(statement)))}, Dependence::Varies);
      if (gimple_call_internal_p(statement))
        use_operands(statement, target);
    } else {
      use_operands(statement, target);
    }
    if (is_gimple_call(statement))
      read_call(statement);
    else if (is_a<gasm *>(statement))
      for (unsigned index = 0; index < gimple_asm_noutputs(as_a<gasm *>(statement)); index++)
        graph.raise({TREE_VALUE(gimple_asm_output_op(as_a<gasm *>(statement), index))},
                    Dependence::Varies);
    if (target && TREE_CODE(target) == SSA_NAME)
      graph.flow({statement}, {target});
    else if (target && !gimple_clobber_p(statement))
      store(statement, target, path_to(target), AGGREGATE_TYPE_P(TREE_TYPE(target)));
  }

  // The local variables in memory that each statement may write.
  std::vector<std::pair<gimple *, tree>> written;

private:
  void use_operands(gimple *statement, tree target) {
    for (unsigned index = target ? 1 : 0; index < gimple_num_ops(statement); index++)
      use(gimple_op(statement, index), {statement});
  }

  void use(tree operand, node user) {
    if (!operand)
      return;
    for_each_name(operand, [&](tree name) { graph.flow({name}, user); });
    const bool is_address = TREE_CODE(operand) == ADDR_EXPR;
    if (!is_address && !is_in_memory(operand))
      return;
    if (is_per_thread(operand))
      graph.raise(user, Dependence::Varies);
    tree variable = private_variable_of(operand);
    if (variable)
      graph.flow({variable, Dependences::Contents}, user);
    // Whoever has the address of a private variable may do anything with it.
    if (variable && is_address)
      graph.raise({variable, Dependences::Contents}, Dependence::Unknown);
    else if (!variable && !is_address)
      graph.noteRead(path_to(operand), user);
  }

  void store(gimple *statement, tree target, const AccessPath &path, bool beyond) {
    tree variable = private_variable_of(target);
    if (!variable) {
      graph.noteWrite(path, beyond);
      return;
    }
    const node contents{variable, Dependences::Contents};
    graph.flow({statement}, contents);
    graph.flow({gimple_bb(statement), Dependences::Assigns}, contents);
    for_each_name(target, [&](tree name) { graph.flow({name}, contents); });
    written.emplace_back(statement, variable);
  }

  void read_call(gimple *call) {
    graph.raise({call}, dependence_of_result(call));
    for (unsigned index = 0; index < gimple_call_num_args(call) && may_write(call); index++)
      if (tree given = gimple_call_arg(call, index); POINTER_TYPE_P(TREE_TYPE(given)))
        store(call, given, path_behind(given), true);
  }

  Dependences &graph;
};

// A variable that starts without a value cannot tell an iteration that it is not the first.
void raise_carried_variables(const class loop *own, const function_reader &reader,
                             Dependences &graph) {
  for (gphi_iterator at = gsi_start_phis(own->header); !gsi_end_p(at); gsi_next(&at))
    if (tree value = gimple_phi_result(at.phi());
        !virtual_operand_p(value) && is_users_own(SSA_NAME_VAR(value)))
      graph.raise({value}, Dependence::Varies);
  std::set<tree> inside;
  std::set<tree> outside;
  for (const auto &[statement, variable] : reader.written)
    (flow_bb_inside_loop_p(own, gimple_bb(statement)) ? inside : outside).insert(variable);
  for (tree variable : inside)
    if (outside.count(variable) != 0 && is_users_own(variable))
      graph.raise({variable, Dependences::Contents}, Dependence::Varies);
}

} // namespace

independence::independence(function *fun)
    : fun(fun),
      is_outlined(std::string(function_name(fun)).find("._omp_fn.") != std::string::npos) {
  const auto_vec<gimple *> all = statements_of(fun);
  for (gimple *statement : all)
    if (calls(statement, hook::iteration) || calls(statement, hook::lane))
      add_loop(statement);
  if (!is_outlined && loops.empty())
    return;
  for (tree each = DECL_ARGUMENTS(fun->decl); each && !is_outlined; each = DECL_CHAIN(each)) {
    graph.raise({ssa_default_def(fun, each)}, Dependence::Unknown);
    graph.raise({each, Dependences::Contents}, Dependence::Unknown);
  }
  function_reader reader(graph);
  ControlFlow flow;
  basic_block block = nullptr;
  FOR_EACH_BB_FN(block, fun) {
    flow.add(block, describe(block));
    for (gphi_iterator at = gsi_start_phis(block); !gsi_end_p(at); gsi_next(&at))
      if (!virtual_operand_p(gimple_phi_result(at.phi())))
        reader.read_choice(at.phi());
  }
  flow.addTo(graph);
  for (gimple *statement : all)
    reader.read_statement(statement);
  for (const auto &[begin, own] : loops)
    raise_carried_variables(own, reader, graph);
  graph.endFunction();
  graph.solve();
}

// The nearest beginning before an iteration is that of its loop, since the call comes first in the
// body.
void independence::add_loop(gimple *iteration) {
  const class loop *own = gimple_bb(iteration)->loop_father;
  if (!own || !loop_outer(own))
    return;
  calculate_dominance_info(CDI_DOMINATORS);
  for (basic_block block = own->header; block;
       block = get_immediate_dominator(CDI_DOMINATORS, block)) {
    for (gimple_stmt_iterator at = gsi_last_bb(block); !gsi_end_p(at); gsi_prev(&at)) {
      if (calls(gsi_stmt(at), hook::loop_begin)) {
        if (tree_to_uhwi(gimple_call_arg(gsi_stmt(at), 0)) != LOOP_SIMD)
          loops.emplace_back(gsi_stmt(at), own);
        return;
      }
    }
  }
}

Dependence independence::of_access(gimple *statement, tree operand) const {
  Dependence found = graph.of({gimple_bb(statement), Dependences::Runs});
  for_each_name(operand, [&](tree name) { found = std::max(found, graph.of({name})); });
  if (is_per_thread(operand))
    return Dependence::Varies;
  return private_variable_of(operand) ? std::max(found, Dependence::Unknown) : found;
}

// All threads of a team come to a worksharing loop, whoever has called its function.
bool independence::holds_for(gimple *statement, tree operand) const {
  const auto is_around = [&](const auto &each) {
    return flow_bb_inside_loop_p(each.second, gimple_bb(statement));
  };
  return (is_outlined || std::any_of(loops.begin(), loops.end(), is_around)) &&
         of_access(statement, operand) == Dependence::None;
}

bool independence::writes_by_thread(gimple *statement) const {
  if (is_gimple_call(statement) && !is_bookkeeping(statement) && may_end_segment(statement) &&
      std::max(graph.of({statement}), graph.of({gimple_bb(statement), Dependences::Runs})) ==
          Dependence::Varies)
    return callee_of(statement).find("__atomic_") == std::string::npos;
  tree target = gimple_get_lhs(statement);
  return target && is_in_memory(target) && !private_variable_of(target) &&
         of_access(statement, target) == Dependence::Varies;
}

void independence::mark_varying_loops() const {
  constexpr unsigned varies = 4; // The argument that says so.
  for (const auto &[begin, own] : loops)
    for (gimple *statement : statements_of(fun))
      if (flow_bb_inside_loop_p(own, gimple_bb(statement)) && writes_by_thread(statement))
        gimple_call_set_arg(begin, varies, number(1));
}

} // namespace offspan
