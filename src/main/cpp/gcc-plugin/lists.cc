#include "lists.h"

#include "hooks.h"

namespace offspan {
namespace {

// An address as a distance from a value, or from a variable.
struct displaced {
  tree base;
  HOST_WIDE_INT offset;

  // Says whether it could take one more constant out of the base.
  bool strip() {
    if (TREE_CODE(base) == ADDR_EXPR)
      return strip_reference(TREE_OPERAND(base, 0));
    gimple *definition = TREE_CODE(base) == SSA_NAME ? SSA_NAME_DEF_STMT(base) : nullptr;
    if (!definition || !is_gimple_assign(definition))
      return false;
    const tree_code code = gimple_assign_rhs_code(definition);
    tree first = gimple_assign_rhs1(definition);
    if (code == ADDR_EXPR)
      return strip_reference(TREE_OPERAND(first, 0));
    const bool adds = (code == POINTER_PLUS_EXPR || code == PLUS_EXPR) &&
                      cst_and_fits_in_hwi(gimple_assign_rhs2(definition));
    if ((!adds && !CONVERT_EXPR_CODE_P(code) && code != SSA_NAME) || !is_word(first))
      return false;
    offset += adds ? int_cst_value(gimple_assign_rhs2(definition)) : 0;
    base = first;
    return true;
  }

private:
  static bool is_word(tree value) {
    return (POINTER_TYPE_P(TREE_TYPE(value)) || INTEGRAL_TYPE_P(TREE_TYPE(value))) &&
           TYPE_PRECISION(TREE_TYPE(value)) == POINTER_SIZE;
  }

  bool strip_reference(tree reference) {
    poly_int64 distance;
    tree object = get_addr_base_and_unit_offset(reference, &distance);
    if (!object || !distance.is_constant() ||
        (TREE_CODE(object) != MEM_REF && !VAR_P(object) && TREE_CODE(object) != PARM_DECL))
      return false;
    offset += distance.to_constant();
    base = object;
    if (TREE_CODE(object) == MEM_REF) {
      offset += int_cst_value(TREE_OPERAND(object, 1));
      base = TREE_OPERAND(object, 0);
    }
    return true;
  }
};

tree word_of(tree base) {
  return fold_convert(size_type_node, DECL_P(base) ? build_fold_addr_expr(base) : base);
}

// Adds a marker or a summary to a group, and says whether there was room for it.
bool add_marker(group &own, gimple *call) {
  displaced address{gimple_call_arg(call, 0), 0};
  while (address.strip()) {
  }
  const bool is_fixed =
      VAR_P(address.base) && is_global_var(address.base) && !DECL_THREAD_LOCAL_P(address.base);
  RowLayout<tree>::Operands operands{is_fixed ? NULL_TREE : address.base};
  unsigned next = OPERAND_BYTES;
  if (!calls(call, hook::access))
    operands[next++] = gimple_call_arg(call, 2);
  for (unsigned stride = 3; stride < gimple_call_num_args(call); stride += 2) {
    if (!integer_onep(gimple_call_arg(call, stride + 1))) {
      operands[next++] = gimple_call_arg(call, stride);
      operands[next++] = gimple_call_arg(call, stride + 1);
    }
  }
  if (!own.row.add(operands))
    return false;
  tree offset = build_int_cst(size_type_node, address.offset);
  own.calls.push_back(call);
  own.offsets.push_back(
      is_fixed ? fold_build2(PLUS_EXPR, size_type_node, word_of(address.base), offset) : offset);
  return true;
}

tree call_here(code_builder &code, location_t place, hook which,
               std::initializer_list<tree> arguments) {
  gimple_seq call = nullptr;
  tree result = call_hook(&call, place, which, arguments);
  code.add(call);
  return result;
}

void describe(code_builder &code, const group &markers) {
  for (size_t index = 0; index < markers.calls.size(); index++)
    call_here(code, gimple_location(markers.calls[index]), hook::describe,
              {gimple_call_arg(markers.calls[index], 1), number(markers.row.columns[index]),
               markers.offsets[index]});
}

} // namespace

std::vector<group> groups_in(function *fun) {
  std::vector<group> groups;
  basic_block open_in = nullptr;
  for (gimple *statement : statements_of(fun)) {
    const bool stays_call = calls(statement, hook::loop_summary);
    if (!stays_call && !marker::is(statement) && !calls(statement, hook::summary)) {
      if (is_gimple_call(statement) && !gimple_call_internal_p(statement))
        open_in = nullptr;
      continue;
    }
    if (open_in != gimple_bb(statement) || groups.back().row.columns.empty() != stays_call)
      groups.emplace_back();
    open_in = gimple_bb(statement);
    if (stays_call)
      groups.back().calls.push_back(statement);
    else if (!add_marker(groups.back(), statement))
      add_marker(groups.emplace_back(), statement);
  }
  return groups;
}

tree load_progress(code_builder &code, size_t field) {
  return code.load(field == offsetof(progress, wants) ? signed_char_type_node : size_type_node,
                   build_fold_addr_expr(progress_variable()), field);
}

void add_row(code_builder &code, const group &markers, tree list, tree key, tree gate) {
  constexpr int rarely = 1;
  tree row = create_tmp_reg(ptr_type_node);
  tree end = create_tmp_reg(ptr_type_node);
  code.assign(row, code.load(ptr_type_node, list, offsetof(list_head, next)));
  code.assign(end, code.load(ptr_type_node, list, offsetof(list_head, end)));
  code.when(code.load(size_type_node, list, offsetof(list_head, key)), NE_EXPR, key, rarely,
            [&] { code.assign(end, null_pointer_node); });
  code.when(row, GE_EXPR, end, rarely, [&] {
    code.assign(row, call_here(code, code.place, hook::open, {list, key}));
    code.when(row, EQ_EXPR, null_pointer_node, rarely, [&] {
      describe(code, markers);
      code.assign(row, call_here(code, code.place, hook::described, {gate}));
    });
  });
  code.store(row, 0, load_progress(code, offsetof(progress, iteration)));
  size_t bytes = sizeof(uint64_t);
  for (tree word : markers.row.words) {
    code.store(row, bytes, word_of(word));
    bytes += sizeof(uint64_t);
  }
  code.store(list, offsetof(list_head, next),
             fold_build_pointer_plus_hwi(row, static_cast<HOST_WIDE_INT>(bytes)));
  for (gimple *call : markers.calls)
    remove_statement(call);
}

} // namespace offspan
