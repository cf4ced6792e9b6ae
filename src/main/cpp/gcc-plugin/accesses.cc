#include "hooks.h"
#include "independence.h"
#include "references.h"
#include "steps.h"
#include "updates.h"
#include "vectors.h"

namespace offspan {
namespace {

constexpr shape observing_read = KIND_READ | FLAG_CHECKED;

struct access {
  gimple *statement;
  marker mark;
  bool follows; // A call's result is written once it has returned.
};

// The sanitizer's own call for these knows that a destructor stores the table that is there
// already.
bool is_virtual_table(tree operand) {
  return TREE_CODE(operand) == COMPONENT_REF && DECL_VIRTUAL_P(TREE_OPERAND(operand, 1));
}

// Chooses the plain accesses of a function, before any of them is marked.
class access_finder {
public:
  auto_vec<access> found;

  access_finder(function *fun, const independence &of_thread) : of_thread(of_thread) {
    const auto_vec<gimple *> all = statements_of(fun);
    for (gimple *statement : all)
      if (gimple_assign_load_p(statement))
        note_update(statement);
    for (gimple *statement : all) {
      if (gimple_assign_single_p(statement) && !gimple_clobber_p(statement))
        add_assignment(statement);
      else if (auto *call = dyn_cast<gcall *>(statement))
        add_call(call);
      else if (const auto *assembly = dyn_cast<gasm *>(statement))
        add_assembly(statement, assembly);
      else if (gimple_code(statement) == GIMPLE_RETURN && gimple_op(statement, 0))
        add(statement, gimple_op(statement, 0), observing_read);
    }
  }

private:
  // Where a value only goes to a store whose address is computed anew, or with a call in between,
  // it is left to the check to see whether the bytes and the segment are the same.
  void note_update(gimple *load) {
    gimple *store = only_destination(load);
    if (!store)
      return;
    only_stored.add(load);
    if (!operand_equal_p(gimple_assign_rhs1(load), gimple_assign_lhs(store), OEP_ADDRESS_OF) ||
        reference(gimple_assign_rhs1(load)).bytes != reference(gimple_assign_lhs(store)).bytes)
      return;
    updates.add(store);
    if (in_one_segment(load, store))
      absorbed.add(load);
  }

  void add_assignment(gimple *statement) {
    if (!absorbed.contains(statement))
      add(statement, gimple_assign_rhs1(statement),
          only_stored.contains(statement) ? shape{KIND_READ} : observing_read);
    if (!is_virtual_table(gimple_assign_lhs(statement)))
      add(statement, gimple_assign_lhs(statement),
          KIND_WRITE | (updates.contains(statement) ? FLAG_UPDATE : 0));
  }

  void add_call(gcall *call) {
    if (gimple_call_internal_p(call) || (gimple_call_flags(call) & ECF_RETURNS_TWICE))
      return;
    for (unsigned index = 0; index < gimple_call_num_args(call); index++)
      add(call, gimple_call_arg(call, index), observing_read);
    const bool copies = calls(call, "memcpy") || calls(call, "memmove");
    if ((copies || calls(call, "memset")) && gimple_call_num_args(call) == 3) {
      if (copies)
        add_range(call, gimple_call_arg(call, 1), gimple_call_arg(call, 2), KIND_READ);
      add_range(call, gimple_call_arg(call, 0), gimple_call_arg(call, 2), KIND_WRITE);
    }
    if (const std::optional<vector_access> vector = vector_access_of(call))
      add_range(call, vector->address, size_int(vector->bytes), vector->kind);
    if (gimple_call_lhs(call))
      add(call, gimple_call_lhs(call), KIND_WRITE, true);
  }

  void add_assembly(gimple *statement, const gasm *assembly) {
    const AssemblyText text(gimple_asm_string(assembly));
    if (text.touchesMemory && !text.locked)
      for (const memory_operand &each : memory_operands(assembly))
        add(statement, each.operand, each.is_written ? shape{KIND_WRITE} : observing_read);
  }

  void add(gimple *statement, tree operand, shape kind, bool follows = false) {
    const reference memory(operand);
    if (memory.address && of_thread.holds_for(statement, operand))
      kind |= FLAG_INDEPENDENT;
    if (memory.address)
      found.safe_push({statement,
                       {memory.address, shape_for(kind, memory.bytes), size_int(memory.bytes)},
                       follows});
  }

  void add_range(gcall *call, tree address, tree bytes, shape kind) {
    if (!POINTER_TYPE_P(TREE_TYPE(address)) || !INTEGRAL_TYPE_P(TREE_TYPE(bytes)) ||
        (TREE_CODE(address) == ADDR_EXPR &&
         is_never_raced_on(get_base_address(TREE_OPERAND(address, 0)))))
      return;
    if (of_thread.holds_for(call, address) && of_thread.holds_for(call, bytes))
      kind |= FLAG_INDEPENDENT;
    const shape form = tree_fits_uhwi_p(bytes) ? shape_for(kind, tree_to_uhwi(bytes)) : kind;
    found.safe_push({call, {address, form, bytes}, false});
  }

  const independence &of_thread;
  hash_set<gimple *> only_stored; // Loads whose value the function does not act on.
  hash_set<gimple *> absorbed;    // Those for which the store of their update stands.
  hash_set<gimple *> updates;
};

// The sanitizer's pass will hand the order, which is the last argument, to the recorder.
void flag_independent_atomic(gimple *call, const independence &of_thread) {
  if (!gimple_call_builtin_p(call, BUILT_IN_NORMAL))
    return;
  const built_in_function code = DECL_FUNCTION_CODE(gimple_call_fndecl(call));
  const auto is_sized = [&](built_in_function of_1_byte) {
    return code >= of_1_byte && code <= of_1_byte + 3;
  };
  const std::array operations{BUILT_IN_ATOMIC_LOAD_1,      BUILT_IN_ATOMIC_STORE_1,
                              BUILT_IN_ATOMIC_EXCHANGE_1,  BUILT_IN_ATOMIC_FETCH_ADD_1,
                              BUILT_IN_ATOMIC_FETCH_SUB_1, BUILT_IN_ATOMIC_FETCH_AND_1,
                              BUILT_IN_ATOMIC_FETCH_OR_1,  BUILT_IN_ATOMIC_FETCH_XOR_1,
                              BUILT_IN_ATOMIC_ADD_FETCH_1, BUILT_IN_ATOMIC_SUB_FETCH_1};
  if (std::none_of(operations.begin(), operations.end(), is_sized))
    return;
  const unsigned last = gimple_call_num_args(call) - 1;
  tree order = gimple_call_arg(call, last);
  if (tree_fits_uhwi_p(order) && of_thread.holds_for(call, gimple_call_arg(call, 0)))
    gimple_call_set_arg(call, last,
                        build_int_cstu(TREE_TYPE(order), tree_to_uhwi(order) | ORDER_INDEPENDENT));
}

} // namespace

void mark_accesses(function *fun, const independence &of_thread) {
  if (racesHarmlessly(mangled_name(fun)))
    return;
  for (gimple *statement : statements_of(fun))
    flag_independent_atomic(statement, of_thread);
  const access_finder accesses(fun, of_thread);
  for (const access &each : accesses.found) {
    gimple_seq added = nullptr;
    each.mark.emit(&added, place_of(each.statement));
    gimple_stmt_iterator at = gsi_for_stmt(each.statement);
    if (each.follows)
      insert_after(each.statement, added);
    else
      gsi_insert_seq_before(&at, added, GSI_SAME_STMT);
  }
}

} // namespace offspan
