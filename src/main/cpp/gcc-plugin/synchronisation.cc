#include "directives.h"
#include "hooks.h"
#include "references.h"
#include "steps.h"

namespace offspan {
namespace {

struct atomic_update {
  tree address;
  tree bytes;
  tree order;
  tree failure_order;
  tree outcome; // Of a compare-and-swap: a complex number whose imaginary part is its success.
};

// The operation stays as it is, between two calls.
void bracket(gimple *statement, const atomic_update &update) {
  const location_t place = place_of(statement);
  tree done = number(ATOMIC_UPDATE);
  tree order = fold_convert(unsigned_type_node, update.order);
  gimple_seq before = nullptr;
  tree token =
      call_hook(&before, place, hook::atomic_begin, {update.address, update.bytes, done, order});
  gimple_stmt_iterator at = gsi_for_stmt(statement);
  gsi_insert_seq_before(&at, before, GSI_SAME_STMT);

  gimple_seq after = nullptr;
  if (update.outcome) {
    tree part = make_ssa_name(TREE_TYPE(TREE_TYPE(update.outcome)));
    gimple_seq_add_stmt_without_update(
        &after, gimple_build_assign(part, build1(IMAGPART_EXPR, TREE_TYPE(part), update.outcome)));
    tree succeeded =
        gimple_build(&after, NE_EXPR, boolean_type_node, part, build_zero_cst(TREE_TYPE(part)));
    const auto choose = [&](tree on_success, tree on_failure) {
      return gimple_build(&after, COND_EXPR, unsigned_type_node, succeeded, on_success, on_failure);
    };
    done = choose(done, number(ATOMIC_FAILED_UPDATE));
    order = choose(order, fold_convert(unsigned_type_node, update.failure_order));
  }
  call_hook(&after, place, hook::atomic_end, {update.address, update.bytes, done, order, token});
  insert_after(statement, after);
}

// `omp atomic` on floating-point numbers and `omp atomic compare` become this internal function.
void mark_compare_and_swap(gimple *call) {
  constexpr unsigned size_bits = 0xff;
  const auto flags = static_cast<unsigned>(tree_to_uhwi(gimple_call_arg(call, 3)));
  bracket(call, {gimple_call_arg(call, 0), number(flags & size_bits), gimple_call_arg(call, 4),
                 gimple_call_arg(call, 5), gimple_call_lhs(call)});
}

void mark_assembly(gasm *statement) {
  const AssemblyText text(gimple_asm_string(statement));
  tree strongest = number(__ATOMIC_SEQ_CST);
  const int input = text.addressOperand - static_cast<int>(gimple_asm_noutputs(statement));
  tree pointer = input >= 0 && static_cast<unsigned>(input) < gimple_asm_ninputs(statement)
                     ? TREE_VALUE(gimple_asm_input_op(statement, input))
                     : NULL_TREE;
  const auto_vec<memory_operand> operands = memory_operands(statement);
  if (gimple_asm_nlabels(statement) != 0)
    return;
  if (pointer && POINTER_TYPE_P(TREE_TYPE(pointer))) {
    bracket(statement, {pointer, number(text.bytes), strongest, strongest, NULL_TREE});
  } else if (text.locked && !operands.is_empty()) {
    const reference cell(operands[0].operand);
    bracket(statement, {cell.address, size_int(cell.bytes), strongest, strongest, NULL_TREE});
  }
  if (text.fences) {
    gimple_seq fence = nullptr;
    call_hook(&fence, place_of(statement), hook::fence, {strongest});
    insert_after(statement, fence);
  }
}

// The load that begins a loop of compare-and-swap has no line. That of the loop's body is right.
void locate_atomic_load(gimple *call) {
  basic_block block = gimple_bb(call);
  if (!gimple_has_location(call) && single_succ_p(block) &&
      !gimple_seq_empty_p(bb_seq(single_succ(block))))
    gimple_set_location(call,
                        governed_statement(place_of(gsi_stmt(gsi_last_bb(single_succ(block))))));
}

bool is_atomic_load(const gimple *statement) {
  if (!gimple_call_builtin_p(statement, BUILT_IN_NORMAL))
    return false;
  const built_in_function code = DECL_FUNCTION_CODE(gimple_call_fndecl(statement));
  return code >= BUILT_IN_ATOMIC_LOAD_1 && code <= BUILT_IN_ATOMIC_LOAD_16;
}

// Where GCC ends such a loop with the older built-in function, that has no line either.
bool is_unlocated_swap(const gimple *statement) {
  if (gimple_has_location(statement) || !gimple_call_builtin_p(statement, BUILT_IN_NORMAL))
    return false;
  const built_in_function code = DECL_FUNCTION_CODE(gimple_call_fndecl(statement));
  return code >= BUILT_IN_SYNC_VAL_COMPARE_AND_SWAP_1 &&
         code <= BUILT_IN_SYNC_VAL_COMPARE_AND_SWAP_16;
}

} // namespace

void mark_synchronisation(function *fun) {
  for (gimple *statement : statements_of(fun)) {
    if (gimple_call_internal_p(statement, IFN_ATOMIC_COMPARE_EXCHANGE))
      mark_compare_and_swap(statement);
    else if (auto *assembly = dyn_cast<gasm *>(statement))
      mark_assembly(assembly);
    else if (is_atomic_load(statement))
      locate_atomic_load(statement);
    else if (is_unlocated_swap(statement))
      gimple_set_location(statement, governed_statement(place_of(statement)));
  }
  mark_virtual_operands_for_renaming(fun);
}

} // namespace offspan
