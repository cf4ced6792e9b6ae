#include "dependences.h"

#include "function_copies.h"
#include "hooks.h"
#include "iterations.h"
#include "versions.h"

namespace offspan {
namespace {

using node = Dependences::Node;

// An operand is known by its place in its statement, since statements share their trees.
node operand_at(tree *place, Dependences::Aspect aspect = Dependences::Value) {
  return {static_cast<const void *>(place), aspect};
}
using place_use = Dependences::Use;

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
  if (source && is_gimple_call(source))
    return {reinterpret_cast<std::uintptr_t>(source)};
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

Place place_at(tree memory) { return {private_variable_of(memory), path_to(memory)}; }

std::optional<Place> pointee_of(tree operand) {
  if (!POINTER_TYPE_P(TREE_TYPE(operand)) || is_in_memory(operand))
    return std::nullopt;
  return Place{private_variable_of(operand), path_behind(operand)};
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

bool is_atomic(const gimple *call) {
  const std::string name = callee_of(call);
  return name.find("__atomic_") != std::string::npos || name.find("__sync_") != std::string::npos;
}

Dependence dependence_of_result(gimple *call) {
  const std::string name = callee_of(call);
  if (name.rfind("__builtin_GOMP_single", 0) == 0)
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

std::optional<std::int64_t> constant_of(tree operand) {
  return tree_fits_shwi_p(operand) ? std::optional<std::int64_t>(tree_to_shwi(operand))
                                   : std::nullopt;
}

bool is_remainder(const gimple *statement) {
  return is_gimple_assign(statement) && (gimple_assign_rhs_code(statement) == TRUNC_MOD_EXPR ||
                                         gimple_assign_rhs_code(statement) == FLOOR_MOD_EXPR);
}

bool is_outlined(function *fun) {
  return std::string(function_name(fun)).find("._omp_fn.") != std::string::npos;
}

// The call that begins the loop of an iteration, unless that is a simd loop. It is the nearest one
// before it, since the call for the iteration comes first in the body.
gimple *beginning_of(const class loop *own) {
  calculate_dominance_info(CDI_DOMINATORS);
  for (basic_block block = own->header; block;
       block = get_immediate_dominator(CDI_DOMINATORS, block))
    for (gimple_stmt_iterator at = gsi_last_bb(block); !gsi_end_p(at); gsi_prev(&at))
      if (gimple *call = gsi_stmt(at); calls(call, hook::loop_begin))
        return tree_to_uhwi(gimple_call_arg(call, 0)) == LOOP_SIMD ? nullptr : call;
  return nullptr;
}

class function_reader {
public:
  Dependences graph;

  function_reader(function *fun, const TeamSizes &sizes) : sizes(sizes) {
    const auto_vec<gimple *> all = statements_of(fun);
    for (unsigned index = 0; index < all.length(); index++) {
      gimple_set_uid(all[index], index + 1);
      if (calls(all[index], hook::iteration) || calls(all[index], hook::lane))
        add_loop(gimple_bb(all[index])->loop_father);
    }
    graph.isOutlined = is_outlined(fun);
    graph.mayBeReplaced = cgraph_node::get(fun->decl)->get_availability() <= AVAIL_INTERPOSABLE;
    graph.canBeCopied = can_be_copied(fun);
    read_parameters(fun);
    basic_block block = nullptr;
    FOR_EACH_BB_FN(block, fun) {
      flow.add(block, describe(block));
      for (gphi_iterator at = gsi_start_phis(block); !gsi_end_p(at); gsi_next(&at))
        if (!virtual_operand_p(gimple_phi_result(at.phi())))
          read_choice(at.phi());
    }
    flow.addTo(graph);
    for (gimple *statement : all)
      if (!is_gimple_debug(statement) && !gimple_clobber_p(statement))
        read_statement(statement);
    for (const auto &[begin, own] : loops) {
      raise_carried_variables(own);
      if (constant_of(gimple_call_arg(begin, 1)) == SCHEDULE_STATIC &&
          !integer_zerop(gimple_call_arg(begin, 2)))
        graph.cyclicLoops.insert(gimple_uid(begin));
    }
    free_dominance_info(CDI_DOMINATORS);
  }

private:
  void add_loop(const class loop *own) {
    gimple *begin = own && loop_outer(own) ? beginning_of(own) : nullptr;
    if (begin)
      loops.emplace_back(begin, own);
  }

  // Nothing is known of what a function finds through a hidden parameter, or in one in memory.
  void read_parameters(function *fun) {
    for (tree each = DECL_ARGUMENTS(fun->decl); each; each = DECL_CHAIN(each)) {
      tree name = is_gimple_reg(each) ? ssa_default_def(fun, each) : NULL_TREE;
      graph.parameters.push_back(name ? name : each);
      if (!name && !graph.isOutlined)
        graph.raise({each, Dependences::Contents}, Dependence::Unknown);
    }
    for (tree hidden : {fun->static_chain_decl, DECL_RESULT(fun->decl)})
      if (tree name = hidden && is_gimple_reg(hidden) ? ssa_default_def(fun, hidden) : NULL_TREE)
        graph.raise({name}, Dependence::Unknown);
  }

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
    if (auto *call = dyn_cast<gcall *>(statement))
      read_call(call);
    else if (gimple_code(statement) == GIMPLE_RETURN)
      read_return(gimple_op(statement, 0));
    else
      read_operands(statement, target);
    if (is_remainder(statement))
      graph.raise({statement}, sizes.ofRemainder(constant_of(gimple_assign_rhs2(statement))));
    if (const auto *assembly = dyn_cast<gasm *>(statement))
      for (unsigned index = 0; index < gimple_asm_noutputs(assembly); index++)
        graph.raise({TREE_VALUE(gimple_asm_output_op(assembly, index))}, Dependence::Varies);
    if (target && TREE_CODE(target) == SSA_NAME) {
      graph.flow({statement}, {target});
    } else if (target) {
      const node stored = operand_at(gimple_op_ptr(statement, 0));
      graph.flow({statement}, stored);
      for_each_name(target, [&](tree name) { graph.flow({name}, stored); });
      graph.uses.push_back(
          {AGGREGATE_TYPE_P(TREE_TYPE(target)) ? place_use::Overwrites : place_use::Stores,
           place_at(target), stored, gimple_bb(statement)});
      written.emplace_back(statement, private_variable_of(target));
    }
    for (unsigned index = 0; index < gimple_num_ops(statement); index++)
      read_access(statement, index);
  }

  // A pointer that is computed from another leads to the same place, so that does not escape yet.
  void read_operands(gimple *statement, tree target) {
    for (unsigned index = target ? 1 : 0; index < gimple_num_ops(statement); index++) {
      tree operand = gimple_op(statement, index);
      if (index == 1 && target && TREE_CODE(target) == SSA_NAME &&
          POINTER_TYPE_P(TREE_TYPE(target)) && !private_variable_of(operand))
        evaluate(operand, {statement});
      else
        use(operand, {statement});
    }
  }

  void read_return(tree value) {
    use(value, Dependences::Result);
    if (value)
      graph.returned = pointee_of(value);
  }

  void read_call(gcall *call) {
    if (is_atomic(call)) {
      read_atomic(call);
      return;
    }
    if (callee_of(call).rfind("__builtin_GOMP_", 0) == 0)
      graph.signals.push_back({statement_at(call), {call, Dependences::Address}});
    if (is_bookkeeping(call)) {
      graph.raise({call}, dependence_of_result(call));
      // To gcc, `masked` is a test of its own thread number.
      if (calls(call, hook::masked) && single_pred_p(gimple_bb(call)))
        graph.raise({last_of(single_pred(gimple_bb(call)))}, Dependence::Varies);
      for (unsigned index = 0; gimple_call_internal_p(call) && index < gimple_call_num_args(call);
           index++)
        use(gimple_call_arg(call, index), {call});
      return;
    }
    const bool returns = flow.canReturnFrom(gimple_bb(call));
    const bool writes = returns && may_write(call);
    Dependences::Call made{
        statement_at(call),         call,   returns ? body_of(call) : nullptr,           {},
        dependence_of_result(call), writes, writes && !isFortranRuntime(callee_of(call))};
    for (unsigned index = 0; index < gimple_call_num_args(call); index++) {
      tree given = gimple_call_arg(call, index);
      made.arguments.push_back({operand_at(gimple_call_arg_ptr(call, index)), pointee_of(given)});
      evaluate(given, made.arguments.back().value);
      if (writes && made.arguments.back().pointee)
        written.emplace_back(call, private_variable_of(given));
    }
    use(gimple_call_fn(call), {call});
    use(gimple_call_chain(call), {call});
    graph.calls.push_back(made);
    if (returns)
      graph.flow({call}, Dependences::Result, Dependences::Tainted);
  }

  void read_atomic(gcall *call) {
    const node address{call, Dependences::Address};
    graph.raise({call}, Dependence::Atomic);
    graph.signals.push_back({statement_at(call), address});
    for (unsigned index = 0; index < gimple_call_num_args(call); index++) {
      tree given = gimple_call_arg(call, index);
      use(given, index == 0 ? address : node{call});
      const std::optional<Place> place = pointee_of(given);
      if (place && (index > 0 || callee_of(call).find("__atomic_load") == std::string::npos))
        graph.uses.push_back({place_use::Stores, *place, {call}, gimple_bb(call)});
    }
    graph.flow(address, {call});
  }

  static const void *body_of(const gcall *call) {
    tree callee = gimple_call_fndecl(call);
    cgraph_node *own = callee ? cgraph_node::get(callee) : nullptr;
    return own && own->get_availability() > AVAIL_INTERPOSABLE ? own->ultimate_alias_target()
                                                               : nullptr;
  }

  // Takes an operand in memory, or an argument of a built-in function, which may be an address.
  void read_access(gimple *statement, unsigned index) {
    tree operand = gimple_op(statement, index);
    const bool is_given =
        gimple_call_builtin_p(statement) && index >= first_argument && !is_bookkeeping(statement);
    if (!operand || !(is_given || (is_in_memory(operand) && !private_variable_of(operand))))
      return;
    Dependences::Access made{statement_at(statement),
                             index,
                             operand_at(gimple_op_ptr(statement, index), Dependences::Address),
                             {},
                             operand == gimple_get_lhs(statement)};
    for_each_name(operand, [&](tree name) { graph.flow({name}, made.address); });
    if (is_per_thread(operand))
      graph.raise(made.address, Dependence::Varies);
    if (const std::optional<Place> place =
            is_in_memory(operand) ? place_at(operand) : pointee_of(operand))
      made.places.push_back(*place);
    else if (!POINTER_TYPE_P(TREE_TYPE(gimple_op(statement, first_argument))))
      return;
    graph.accesses.push_back(made);
  }

  void evaluate(tree operand, node user) {
    for_each_name(operand, [&](tree name) { graph.flow({name}, user); });
    if ((TREE_CODE(operand) == ADDR_EXPR || is_in_memory(operand)) && is_per_thread(operand))
      graph.raise(user, Dependence::Varies);
    if (is_in_memory(operand))
      graph.uses.push_back({place_use::Loads, place_at(operand), user});
  }

  void use(tree operand, node user) {
    if (!operand || !TREE_TYPE(operand))
      return;
    evaluate(operand, user);
    if (const std::optional<Place> place = pointee_of(operand))
      graph.uses.push_back({place_use::Escapes, *place, user});
  }

  Dependences::Statement statement_at(const gimple *statement) const {
    const auto around = std::find_if(loops.begin(), loops.end(), [&](const auto &each) {
      return flow_bb_inside_loop_p(each.second, gimple_bb(statement));
    });
    return {gimple_uid(statement), gimple_bb(statement),
            around == loops.end() ? 0 : gimple_uid(around->first)};
  }

  // A variable that starts without a value cannot tell an iteration that it is not the first.
  void raise_carried_variables(const class loop *own) {
    for (gphi_iterator at = gsi_start_phis(own->header); !gsi_end_p(at); gsi_next(&at))
      if (tree value = gimple_phi_result(at.phi());
          !virtual_operand_p(value) && is_users_own(SSA_NAME_VAR(value)))
        graph.raise({value}, Dependence::Varies);
    std::set<tree> inside;
    std::set<tree> outside;
    for (const auto &[statement, variable] : written)
      (flow_bb_inside_loop_p(own, gimple_bb(statement)) ? inside : outside).insert(variable);
    for (tree variable : inside)
      if (outside.count(variable) != 0 && is_users_own(variable))
        graph.raise({variable, Dependences::Contents}, Dependence::Varies);
  }

  // The operands of a call are its result, its function, its static chain and its arguments.
  static constexpr unsigned first_argument = 3;

  const TeamSizes &sizes;
  ControlFlow flow;
  // The OpenMP loops that are more than `simd`, each with the call that begins it.
  std::vector<std::pair<gimple *, const class loop *>> loops;
  // The local variables in memory that each statement may write.
  std::vector<std::pair<gimple *, tree>> written;
};

} // namespace

bool has_parallel_work(function *fun) {
  const auto_vec<gimple *> all = statements_of(fun);
  return is_outlined(fun) || std::any_of(all.begin(), all.end(), [](const gimple *each) {
           return calls(each, hook::loop_begin) &&
                  tree_to_uhwi(gimple_call_arg(each, 0)) != LOOP_SIMD;
         });
}

// A region's third argument is its `num_threads`, or 0.
TeamSizes team_sizes_in(const std::vector<cgraph_node *> &functions) {
  TeamSizes found{std::none_of(functions.begin(), functions.end(),
                               [](const cgraph_node *each) {
                                 return DECL_NAME(each->decl) && MAIN_NAME_P(DECL_NAME(each->decl));
                               }),
                  {}};
  for (const cgraph_node *each : functions) {
    for (const cgraph_edge *call = each->callees; call; call = call->next_callee) {
      const std::string name = callee_of(call->call_stmt);
      const unsigned count = gimple_call_num_args(call->call_stmt);
      const bool forks = name.rfind("__builtin_GOMP_parallel", 0) == 0 && count > 2;
      if (forks ? integer_zerop(gimple_call_arg(call->call_stmt, 2)) : !asksForTeamSize(name))
        continue;
      found.mayBeKnown = true;
      if (const auto size =
              count ? constant_of(gimple_call_arg(call->call_stmt, forks ? 2 : 0)) : std::nullopt)
        found.constants.insert(*size);
    }
  }
  return found;
}

Dependences dependences_of(function *fun, const TeamSizes &sizes) {
  return function_reader(fun, sizes).graph;
}

} // namespace offspan
