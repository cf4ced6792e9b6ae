#include "references.h"

namespace offspan {
namespace {

// Adjacent bit fields are one memory location.
tree with_neighbouring_bits(tree operand) {
  tree field = TREE_CODE(operand) == COMPONENT_REF ? TREE_OPERAND(operand, 1) : NULL_TREE;
  tree all = field && DECL_BIT_FIELD_TYPE(field) ? DECL_BIT_FIELD_REPRESENTATIVE(field) : NULL_TREE;
  return all ? build3(COMPONENT_REF, TREE_TYPE(all), TREE_OPERAND(operand, 0), all,
                      TREE_OPERAND(operand, 2))
             : operand;
}

location_t next_place(gimple_stmt_iterator at, void (*advance)(gimple_stmt_iterator *)) {
  while (!gsi_end_p(at) && !gimple_has_location(gsi_stmt(at)))
    advance(&at);
  return gsi_end_p(at) ? UNKNOWN_LOCATION : gimple_location(gsi_stmt(at));
}

} // namespace

reference::reference(tree operand) {
  if (!DECL_P(operand) && !REFERENCE_CLASS_P(operand) && !handled_component_p(operand))
    return;
  poly_int64 bits;
  poly_int64 first_bit;
  tree offset = NULL_TREE;
  machine_mode mode = VOIDmode;
  int is_unsigned = 0;
  int is_reversed = 0;
  int is_volatile = 0;
  tree base = get_inner_reference(with_neighbouring_bits(operand), &bits, &first_bit, &offset,
                                  &mode, &is_unsigned, &is_reversed, &is_volatile);
  if (is_never_raced_on(base) || !ADDR_SPACE_GENERIC_P(TYPE_ADDR_SPACE(TREE_TYPE(base))) ||
      !bits.is_constant() || !first_bit.is_constant() || bits.to_constant() <= 0)
    return;
  const long first = first_bit.to_constant() >> LOG2_BITS_PER_UNIT;
  const long last = (first_bit.to_constant() + bits.to_constant() - 1) >> LOG2_BITS_PER_UNIT;
  bytes = static_cast<unsigned long>(last - first + 1);
  address = fold_convert(ptr_type_node, build_fold_addr_expr(unshare_expr(base)));
  if (offset)
    address = fold_build_pointer_plus(address, offset);
  address = fold_build_pointer_plus_hwi(address, first);
}

bool is_never_raced_on(tree base) {
  if (TREE_CODE(base) == MEM_REF)
    return false;
  if (!VAR_P(base) && TREE_CODE(base) != PARM_DECL && TREE_CODE(base) != RESULT_DECL)
    return true;
  if (VAR_P(base) && DECL_HARD_REGISTER(base))
    return true;
  return is_global_var(base) ? TREE_READONLY(base) : !TREE_ADDRESSABLE(base);
}

auto_vec<memory_operand> memory_operands(const gasm *statement) {
  auto_vec<memory_operand> found;
  const unsigned outputs = gimple_asm_noutputs(statement);
  for (unsigned index = 0; index < outputs + gimple_asm_ninputs(statement); index++) {
    tree operand = TREE_VALUE(index < outputs ? gimple_asm_output_op(statement, index)
                                              : gimple_asm_input_op(statement, index - outputs));
    if (reference(operand).address)
      found.safe_push({operand, index < outputs});
  }
  return found;
}

location_t place_of(gimple *statement) {
  const location_t earlier = next_place(gsi_for_stmt(statement), gsi_prev);
  return earlier != UNKNOWN_LOCATION ? earlier : next_place(gsi_for_stmt(statement), gsi_next);
}

} // namespace offspan
