// Optimised code asks first whether the recorder wants to hear of what it does, and so runs at
// nearly its plain speed where nothing is recorded. Other code just calls the recorder.
#include "hooks.h"
#include "lists.h"
#include "steps.h"

namespace offspan {
namespace {

// The code is laid out for a run that is not recorded, which has less time to lose.
constexpr int percent_recorded = 20;

// Whether a call may fork, join or pass a barrier. A function without one needs no frame in a gap.
bool may_begin_batch(gimple *statement) {
  if (!is_gimple_call(statement) || gimple_call_internal_p(statement) ||
      gimple_call_noreturn_p(as_a<gcall *>(statement)))
    return false;
  tree callee = gimple_call_fndecl(statement);
  if (!callee || !DECL_NAME(callee))
    return true;
  const std::string name = IDENTIFIER_POINTER(DECL_NAME(callee));
  return callee != current_function_decl && !matches(name, "__offspan_*") &&
         !matches(name, "*__tsan_*") && !matches(name, "__builtin_dwarf_cfa") &&
         !matches(name, "__builtin_return_address") && may_end_segment(statement);
}

bool begins_iteration(const gimple *call) {
  return calls(call, hook::iteration) || calls(call, hook::lane);
}

bool marks_loop(const gimple *call) {
  return calls(call, hook::loop_begin) || calls(call, hook::loop_end) ||
         calls(call, hook::lanes_share) || begins_iteration(call);
}

// The gates share no cache line with what the program writes. Their name is no symbol.
tree make_gates(size_t count) {
  constexpr size_t cache_line = 64;
  tree bytes = build_array_type_nelts(signed_char_type_node, ROUND_UP(count, cache_line));
  const std::string name = "*.Loffspan_gates" + std::to_string(cfun->funcdef_no);
  tree gates = build_decl(BUILTINS_LOCATION, VAR_DECL, get_identifier(name.c_str()), bytes);
  TREE_STATIC(gates) = TREE_ADDRESSABLE(gates) = TREE_USED(gates) = 1;
  DECL_ARTIFICIAL(gates) = DECL_IGNORED_P(gates) = DECL_USER_ALIGN(gates) = 1;
  SET_DECL_ALIGN(gates, cache_line * BITS_PER_UNIT);
  SET_DECL_ASSEMBLER_NAME(gates, DECL_NAME(gates));
  varpool_node::finalize_decl(gates);
  return build_fold_addr_expr(gates);
}

class in_line_lowering {
public:
  explicit in_line_lowering(function *fun) : groups(groups_in(fun)) {
    if (groups.size() > FUNCTION_LISTS)
      groups.resize(FUNCTION_LISTS);
  }

  void run(const auto_vec<gimple *> &statements, gimple *entry) {
    const bool needs_frame_in_gaps =
        std::any_of(statements.begin(), statements.end(), may_begin_batch);
    enter(entry, needs_frame_in_gaps ? WANTS_CALLS : WANTS_ACCESSES);
    for (gimple *statement : statements) {
      if (gimple_call_builtin_p(statement, BUILT_IN_TSAN_FUNC_EXIT))
        leave(statement);
      else if (marks_loop(statement))
        guard(statement);
    }
    tree gates = groups.empty() ? NULL_TREE : make_gates(groups.size());
    for (size_t index = 0; index < groups.size(); index++)
      lower(groups[index], static_cast<HOST_WIDE_INT>(index), gates);
  }

private:
  template <typename Body> static void when_wants_more(code_builder &code, tree level, Body body) {
    code.when(load_progress(code, offsetof(progress, wants)), GT_EXPR, level, percent_recorded,
              body);
  }

  static tree level_of(int wanted) { return build_int_cst(signed_char_type_node, wanted); }

  void enter(gimple *call, wants level) {
    code_builder code(call);
    code.assign(lists, build_fold_addr_expr(idle_variable()));
    code.assign(key, size_zero_node);
    when_wants_more(code, level_of(level - 1), [&] {
      gimple_seq entry = nullptr;
      tree window = call_hook(&entry, code.place, hook::enter,
                              {gimple_call_arg(call, 0), gimple_call_arg(call, 1),
                               number(static_cast<unsigned>(groups.size()))});
      code.add(entry);
      code.assign(lists, build1(REALPART_EXPR, size_type_node, window));
      code.assign(key, build1(IMAGPART_EXPR, size_type_node, window));
    });
    remove_statement(call);
  }

  void leave(gimple *call) {
    code_builder code(call);
    code.when(key, NE_EXPR, build_zero_cst(size_type_node), percent_recorded,
              [&] { code.move_here(call); });
  }

  static void guard(gimple *call) {
    code_builder code(call);
    when_wants_more(code, level_of(WANTS_PLACES), [&] {
      if (!begins_iteration(call)) {
        code.move_here(call);
        return;
      }
      tree iteration = gimple_call_arg(call, 0);
      tree steps = code.value_of(fold_build2(MINUS_EXPR, size_type_node, iteration,
                                             load_progress(code, offsetof(progress, iteration))));
      tree room = load_progress(code, offsetof(progress, room));
      code.when(steps, LT_EXPR, room, 99, [&] {
        code.store(build_fold_addr_expr(progress_variable()), offsetof(progress, iteration),
                   iteration);
      });
      code.when(steps, GE_EXPR, room, 1, [&] { code.move_here(call); });
    });
  }

  void lower(const group &own, HOST_WIDE_INT index, tree gates) {
    code_builder code(own.calls.back());
    tree gate = fold_build_pointer_plus_hwi(fold_convert(ptr_type_node, gates), index);
    when_wants_more(code, code.load(signed_char_type_node, gates, index), [&] {
      if (!own.row.columns.empty()) {
        add_row(code, own, code.value_of(fold_build_pointer_plus_hwi(lists, index * LIST_BYTES)),
                key, gate);
        return;
      }
      for (gimple *call : own.calls)
        code.move_here(call);
      gimple_seq reported = nullptr;
      call_hook(&reported, code.place, hook::reported, {gate});
      code.add(reported);
    });
  }

  std::vector<group> groups; // In a huge function, the later ones stay calls.
  tree lists = create_tmp_reg(ptr_type_node);
  tree key = create_tmp_reg(size_type_node);
};

} // namespace

// Values that live across an abnormal edge, as after `setjmp`, must not be moved.
unsigned lower_markers(function *fun) {
  const auto_vec<gimple *> statements = statements_of(fun);
  gimple *const *entry = std::find_if(statements.begin(), statements.end(),
                                      [](const gimple *each) { return calls(each, hook::enter); });
  const bool is_abnormal = fun->calls_setjmp || fun->has_nonlocal_label ||
                           std::any_of(statements.begin(), statements.end(), computed_goto_p);
  if (!optimize || is_abnormal || entry == statements.end() ||
      std::count_if(entry, statements.end(),
                    [](const gimple *each) { return calls(each, hook::enter); }) > 1)
    return 0;
  free_dominance_info(CDI_DOMINATORS);
  free_dominance_info(CDI_POST_DOMINATORS);
  in_line_lowering(fun).run(statements, *entry);
  mark_virtual_operands_for_renaming(fun);
  cgraph_edge::rebuild_edges();
  return TODO_update_ssa;
}

} // namespace offspan
