#include "hooks.h"

namespace offspan {
namespace {

struct signature {
  const char *name;
  const char *parameters; // p: a pointer; i: 32 bits; l: 64 bits; w: two words.
  char result = 0;
};

// In the order of `hook`.
constexpr signature signatures[] = {
    {"__offspan_access", "pi"},         {"__offspan_range", "pil"},
    {"__offspan_summary", "pilllllll"}, {"__offspan_loop_summary", "pillllllll"},
    {"__offspan_iteration", "ll"},      {"__offspan_lane", "ll"},
    {"__offspan_loop_begin", "iilii"},  {"__offspan_loop_end", "i"},
    {"__offspan_loop_unmarked", "i"},   {"__offspan_lanes_share", "pl"},
    {"__offspan_ordered_simd", "i"},    {"__offspan_atomic_begin", "piii", 'i'},
    {"__offspan_atomic_end", "piiii"},  {"__tsan_atomic_thread_fence", "i"},
    {"__offspan_section", ""},          {"__offspan_single", "i"},
    {"__offspan_masked", "i"},          {"__offspan_enter_gcc", "ppi", 'w'},
    {"__offspan_thread_number", ""},    {"__offspan_argument", "pil"},
    {"__offspan_gfortran_array", "pi"}, {"__offspan_region", "ppi"},
    {"__offspan_open", "pl", 'p'},      {"__offspan_describe", "iil"},
    {"__offspan_described", "p", 'p'},  {"__offspan_reported", "p"},
};

// GCC's collector knows of trees only through roots with static storage.
constexpr int progress_index = static_cast<int>(hook::count);
constexpr int idle_index = progress_index + 1;
tree declarations[idle_index + 1];

tree type_of(char letter) {
  if (letter == 'p')
    return ptr_type_node;
  if (letter == 'w') // This is returned as a struct of two words is.
    return build_complex_type(size_type_node);
  return letter == 'i' ? unsigned_type_node : size_type_node;
}

tree declare(hook which) {
  const signature &wanted = signatures[static_cast<int>(which)];
  auto_vec<tree> parameters;
  for (const char *letter = wanted.parameters; *letter; letter++)
    parameters.safe_push(type_of(*letter));
  tree type =
      build_function_type_array(wanted.result ? type_of(wanted.result) : void_type_node,
                                static_cast<int>(parameters.length()), parameters.address());
  if (which <=
      hook::loop_summary) { // It does nothing with the memory that its first argument points to.
    tree uses = build_tree_list(NULL_TREE, build_string(4, ". X "));
    type = build_type_attribute_variant(type, tree_cons(get_identifier("fn spec"), uses, nullptr));
  }
  tree declaration = build_fn_decl(wanted.name, type);
  SET_DECL_ASSEMBLER_NAME(declaration, DECL_NAME(declaration));
  DECL_ATTRIBUTES(declaration) = tree_cons(get_identifier("leaf"), nullptr, nullptr);
  DECL_IS_NOVOPS(declaration) = which <= hook::loop_unmarked;
  return declaration;
}

tree declaration_of(hook which) {
  tree &declaration = declarations[static_cast<int>(which)];
  if (!declaration)
    declaration = declare(which);
  return declaration;
}

tree declare_variable(const char *name, size_t bytes) {
  tree words = build_array_type_nelts(size_type_node, bytes / sizeof(uint64_t));
  tree variable = build_decl(BUILTINS_LOCATION, VAR_DECL, get_identifier(name), words);
  TREE_PUBLIC(variable) = DECL_EXTERNAL(variable) = TREE_ADDRESSABLE(variable) = 1;
  DECL_ARTIFICIAL(variable) = DECL_IGNORED_P(variable) = TREE_USED(variable) = 1;
  SET_DECL_ASSEMBLER_NAME(variable, DECL_NAME(variable));
  varpool_node::get_create(variable);
  return variable;
}

} // namespace

tree progress_variable() {
  tree &variable = declarations[progress_index];
  if (!variable) {
    variable = declare_variable("offspan_progress", sizeof(progress));
    set_decl_tls_model(variable, TLS_MODEL_INITIAL_EXEC);
  }
  return variable;
}

tree idle_variable() {
  tree &variable = declarations[idle_index];
  if (!variable) {
    variable = declare_variable("__offspan_idle", size_t{FUNCTION_LISTS} * LIST_BYTES);
    DECL_VISIBILITY(variable) = VISIBILITY_HIDDEN;
    DECL_VISIBILITY_SPECIFIED(variable) = 1;
  }
  return variable;
}

bool calls(const gimple *statement, hook which) {
  tree callee = is_gimple_call(statement) ? gimple_call_fndecl(statement) : NULL_TREE;
  return callee && callee == declarations[static_cast<int>(which)];
}

tree volatile_memory(tree type, tree address, size_t offset) {
  tree memory = build2(MEM_REF, build_qualified_type(type, TYPE_QUAL_VOLATILE), address,
                       build_int_cst(build_pointer_type(char_type_node), offset));
  TREE_THIS_VOLATILE(memory) = TREE_THIS_NOTRAP(memory) = TREE_SIDE_EFFECTS(memory) = 1;
  return memory;
}

bool calls_any_hook(const gimple *statement) {
  tree callee = is_gimple_call(statement) ? gimple_call_fndecl(statement) : NULL_TREE;
  return callee && std::count(declarations, declarations + progress_index, callee) != 0;
}

bool is_instrumented(cgraph_node *function) {
  return function->has_gimple_body_p() && gimple_in_ssa_p(function->get_fun()) &&
         sanitize_flags_p(SANITIZE_THREAD, function->decl);
}

void keep_hooks_from_collector(const char *plugin) {
  static ggc_root_tab roots[] = {{static_cast<void *>(declarations), idle_index + 1, sizeof(tree),
                                  &gt_ggc_mx_tree_node, &gt_pch_nx_tree_node},
                                 LAST_GGC_ROOT_TAB};
  register_callback(plugin, PLUGIN_REGISTER_GGC_ROOTS, nullptr, &roots[0]);
}

tree call_hook(gimple_seq *out, location_t place, hook which,
               std::initializer_list<tree> arguments) {
  const char *letter = signatures[static_cast<int>(which)].parameters;
  auto_vec<tree> values;
  for (tree argument : arguments) {
    tree value = fold_convert(type_of(*letter++), unshare_expr(argument));
    gimple_seq computing = nullptr;
    values.safe_push(
        is_gimple_val(value) ? value : force_gimple_operand(value, &computing, true, NULL_TREE));
    gimple_seq_add_seq_without_update(out, computing);
  }
  gcall *call = gimple_build_call_vec(declaration_of(which), values);
  gimple_set_location(call, place);
  if (const char result = signatures[static_cast<int>(which)].result)
    gimple_call_set_lhs(call, make_ssa_name(type_of(result)));
  gimple_seq_add_stmt_without_update(out, call);
  return gimple_call_lhs(call);
}

void call_hook_in_construct(gimple_seq *out, location_t place, hook which,
                            std::initializer_list<tree> arguments) {
  const char *letter = signatures[static_cast<int>(which)].parameters;
  auto_vec<tree> values;
  for (tree argument : arguments)
    values.safe_push(fold_convert(type_of(*letter++), unshare_expr(argument)));
  gimple_seq body = nullptr;
  push_gimplify_context();
  gimplify_and_add(build_call_expr_loc_array(place, declaration_of(which),
                                             static_cast<int>(values.length()), values.address()),
                   &body);
  gbind *scope = gimple_build_bind(NULL_TREE, body, NULL_TREE);
  pop_gimplify_context(scope);
  gimple_seq_add_stmt_without_update(out, scope);
}

bool marker::is(const gimple *statement) {
  return calls(statement, hook::access) || calls(statement, hook::range);
}

marker marker::of(const gimple *call) {
  const auto form = static_cast<shape>(tree_to_uhwi(gimple_call_arg(call, 1)));
  return {gimple_call_arg(call, 0), form,
          SHAPE_SIZE(form) ? size_int(SHAPE_SIZE(form)) : gimple_call_arg(call, 2)};
}

void marker::emit(gimple_seq *out, location_t place) const {
  if (SHAPE_SIZE(form))
    call_hook(out, place, hook::access, {address, number(form)});
  else
    call_hook(out, place, hook::range, {address, number(form), bytes});
}

void marker::emit_repeated(gimple_seq *out, location_t place, tree stride, tree count,
                           tree first) const {
  tree late = number(form | FLAG_SUMMARY);
  tree none = size_zero_node;
  tree once = size_one_node;
  if (first)
    call_hook(out, place, hook::loop_summary,
              {address, late, bytes, none, once, none, once, stride, count, first});
  else
    call_hook(out, place, hook::summary,
              {address, late, bytes, stride, count, none, once, none, once});
}

bool calls(const gimple *statement, const char *name) {
  tree callee = is_gimple_call(statement) ? gimple_call_fndecl(statement) : NULL_TREE;
  if (!callee || !DECL_NAME(callee) || !DECL_EXTERNAL(callee) ||
      TREE_CODE(TREE_TYPE(callee)) != FUNCTION_TYPE)
    return false;
  const std::string spelt = IDENTIFIER_POINTER(DECL_NAME(callee));
  return spelt == name || spelt == std::string("__builtin_") + name;
}

bool may_end_segment(gimple *statement) {
  if (stmt_could_throw_p(cfun, statement))
    return true;
  if (!is_gimple_call(statement) || gimple_call_internal_p(statement) || marker::is(statement) ||
      calls(statement, hook::summary) || !gimple_has_side_effects(statement))
    return false;
  // Functions like `sqrt` at most set errno.
  return !(gimple_call_builtin_p(statement, BUILT_IN_NORMAL) &&
           FLOAT_TYPE_P(gimple_call_return_type(as_a<gcall *>(statement)))) &&
         !calls(statement, "memcpy") && !calls(statement, "memmove") && !calls(statement, "memset");
}

void insert_after(gimple *statement, gimple_seq added) {
  gimple_stmt_iterator at = gsi_for_stmt(statement);
  if (!stmt_ends_bb_p(statement))
    gsi_insert_seq_after(&at, added, GSI_SAME_STMT);
  else if (edge onwards = find_fallthru_edge(gimple_bb(statement)->succs))
    gsi_insert_seq_on_edge_immediate(onwards, added);
}

void remove_statement(gimple *statement) {
  gimple_stmt_iterator at = gsi_for_stmt(statement);
  unlink_stmt_vdef(statement);
  gsi_remove(&at, true);
  release_defs(statement);
}

auto_vec<gimple *> statements_of(function *fun) {
  auto_vec<gimple *> all;
  basic_block block = nullptr;
  FOR_EACH_BB_FN(block, fun)
  for (gimple_stmt_iterator at = gsi_start_bb(block); !gsi_end_p(at); gsi_next(&at))
    if (!is_gimple_debug(gsi_stmt(at)))
      all.safe_push(gsi_stmt(at));
  return all;
}

} // namespace offspan
