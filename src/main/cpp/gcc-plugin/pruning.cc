#include "hooks.h"
#include "references.h"
#include "steps.h"
#include "versions.h"

namespace offspan {
namespace {

// This rests on the points-to analysis, to which a marker does not make its address escape.
bool may_be_raced_on(tree address, function *fun) {
  if (TREE_CODE(address) == SSA_NAME)
    return may_point_to_escaped(address);
  if (TREE_CODE(address) != ADDR_EXPR)
    return true;
  tree base = get_base_address(TREE_OPERAND(address, 0));
  return !is_never_raced_on(base) && (!DECL_P(base) || is_global_var(base) ||
                                      pt_solution_includes(&fun->gimple_df->escaped, base));
}

// Where an address lies in the record that the body of a region is handed, if it does.
std::optional<HOST_WIDE_INT> offset_in_record(tree address, tree record) {
  if (address == record)
    return 0;
  gimple *sum = TREE_CODE(address) == SSA_NAME ? SSA_NAME_DEF_STMT(address) : nullptr;
  if (!sum || !is_gimple_assign(sum) || gimple_assign_rhs_code(sum) != POINTER_PLUS_EXPR ||
      gimple_assign_rhs1(sum) != record || !cst_and_fits_in_hwi(gimple_assign_rhs2(sum)))
    return std::nullopt;
  return int_cst_value(gimple_assign_rhs2(sum));
}

} // namespace

void drop_repeated_reads(function *fun) {
  tree parameter = DECL_ARGUMENTS(fun->decl);
  if (!parameter || !DECL_NAME(parameter) || !id_equal(DECL_NAME(parameter), ".omp_data_i"))
    return;
  tree record = ssa_default_def(fun, parameter);
  const auto_vec<gimple *> statements = statements_of(fun);
  const auto field_of = [&](gimple *each) {
    return marker::is(each) ? offset_in_record(marker::of(each).address, record) : std::nullopt;
  };
  std::set<HOST_WIDE_INT> written;
  for (gimple *each : statements)
    if (const auto field = field_of(each); field && SHAPE_KIND(marker::of(each).form) != KIND_READ)
      written.insert(*field);
  std::set<std::tuple<basic_block, HOST_WIDE_INT, shape>> read;
  for (gimple *each : statements) {
    const auto field = field_of(each);
    if (may_end_segment(each))
      read.clear();
    else if (field && written.count(*field) == 0 && SHAPE_SIZE(marker::of(each).form) != 0 &&
             !read.emplace(gimple_bb(each), *field, marker::of(each).form).second)
      remove_statement(each);
  }
}

unsigned drop_private_markers(function *fun) {
  bool dropped = false;
  for (gimple *statement : statements_of(fun)) {
    if (marker::is(statement) && !may_be_raced_on(marker::of(statement).address, fun)) {
      remove_statement(statement);
      dropped = true;
    }
  }
  return dropped ? TODO_update_address_taken : 0;
}

} // namespace offspan
