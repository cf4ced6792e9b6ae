#include "iterations.h"

#include "hooks.h"
#include "versions.h"

namespace offspan {
namespace {

tree clause_of(const gomp_for *loop, omp_clause_code code) {
  return omp_find_clause(gimple_omp_for_clauses(loop), code);
}

tree stop_at_construct(gimple_stmt_iterator *at, bool *handled, walk_stmt_info *walk) {
  *handled = is_gimple_omp(gsi_stmt(*at));
  if (!*handled)
    return NULL_TREE;
  walk->info = gsi_stmt(*at);
  return integer_zero_node;
}

// The loop that has the body of a combined construct. Null if that lies in another task, and will
// be marked there.
gomp_for *innermost_of(gomp_for *loop) {
  if (!gimple_omp_for_combined_p(loop))
    return loop;
  walk_stmt_info walk{};
  walk_gimple_seq(gimple_omp_body(loop), stop_at_construct, nullptr, &walk);
  return safe_dyn_cast<gomp_for *>(static_cast<gimple *>(walk.info));
}

loop_construct construct_of(const gomp_for *loop) {
  switch (gimple_omp_for_kind(loop)) {
  case GF_OMP_FOR_KIND_DISTRIBUTE:
    return LOOP_DISTRIBUTE;
  case GF_OMP_FOR_KIND_TASKLOOP:
    return LOOP_TASKLOOP;
  case GF_OMP_FOR_KIND_SIMD:
    return LOOP_SIMD;
  default:
    return LOOP_FOR;
  }
}

loop_schedule schedule_of(const gomp_for *loop, const surroundings &around) {
  if (construct_of(loop) == LOOP_SIMD || construct_of(loop) == LOOP_TASKLOOP)
    return construct_of(loop) == LOOP_TASKLOOP && around.is_strict_taskloop ? SCHEDULE_STRICT
                                                                            : SCHEDULE_NONE;
  tree clause = clause_of(loop, OMP_CLAUSE_SCHEDULE);
  switch (clause ? OMP_CLAUSE_SCHEDULE_KIND(clause) & OMP_CLAUSE_SCHEDULE_MASK : 0) {
  case OMP_CLAUSE_SCHEDULE_DYNAMIC:
    return SCHEDULE_DYNAMIC;
  case OMP_CLAUSE_SCHEDULE_GUIDED:
    return SCHEDULE_GUIDED;
  case OMP_CLAUSE_SCHEDULE_AUTO:
    return SCHEDULE_AUTO;
  case OMP_CLAUSE_SCHEDULE_RUNTIME:
    return SCHEDULE_RUNTIME;
  default:
    return SCHEDULE_STATIC;
  }
}

tree chunk_of(const gomp_for *loop, loop_schedule schedule) {
  tree clause = clause_of(loop, construct_of(loop) == LOOP_FOR ? OMP_CLAUSE_SCHEDULE
                                                               : OMP_CLAUSE_DIST_SCHEDULE);
  if (clause && OMP_CLAUSE_OPERAND(clause, 0))
    return OMP_CLAUSE_OPERAND(clause, 0);
  return size_int(schedule == SCHEDULE_DYNAMIC || schedule == SCHEDULE_GUIDED ? 1 : 0);
}

// In a combined construct, the value of an `if` clause is not yet known where the loop begins.
tree lanes_of(const gomp_for *outermost, const gomp_for *innermost) {
  tree condition = clause_of(innermost, OMP_CLAUSE_IF);
  if (construct_of(innermost) != LOOP_SIMD || (condition && outermost != innermost))
    return number(1);
  tree safelen = clause_of(innermost, OMP_CLAUSE_SAFELEN);
  tree lanes = safelen ? fold_convert(unsigned_type_node, OMP_CLAUSE_SAFELEN_EXPR(safelen))
                       : number(ANY_LANES);
  return condition ? build3(COND_EXPR, unsigned_type_node, OMP_CLAUSE_IF_EXPR(condition), lanes,
                            number(1))
                   : lanes;
}

unsigned traits_of(const gomp_for *loop, const surroundings &around) {
  tree order = clause_of(loop, OMP_CLAUSE_ORDER);
  return (order ? LOOP_CONCURRENT : 0) |
         (order && is_unconstrained(order) ? LOOP_UNCONSTRAINED : 0) |
         (around.in_unchunked_distribute && gimple_omp_for_combined_into_p(loop) ? LOOP_DISTRIBUTED
                                                                                 : 0);
}

// gcc takes the body of a scan apart, and does not number a nest whose bounds depend on each other.
bool can_be_marked(const gomp_for *loop) {
  for (tree clause = gimple_omp_for_clauses(loop); clause; clause = OMP_CLAUSE_CHAIN(clause))
    if (OMP_CLAUSE_CODE(clause) == OMP_CLAUSE_REDUCTION && OMP_CLAUSE_REDUCTION_INSCAN(clause))
      return false;
  for (size_t level = 0; level < gimple_omp_for_collapse(loop); level++)
    if (TREE_CODE(gimple_omp_for_initial(loop, level)) == TREE_VEC ||
        TREE_CODE(gimple_omp_for_final(loop, level)) == TREE_VEC)
      return false;
  return true;
}

tree signed_size(tree value) { return fold_convert(ssizetype, value); }

tree combine(tree_code operation, tree a, tree b) {
  return fold_build2(operation, ssizetype, signed_size(a), signed_size(b));
}

// The iteration's number, and the count of all. Both go through the loops that `collapse` joins.
std::pair<tree, tree> number_and_count(gomp_for *loop) {
  auto_vec<omp_for_data_loop> levels;
  levels.safe_grow_cleared(gimple_omp_for_collapse(loop));
  omp_for_data data{};
  omp_extract_for_data(loop, &data, levels.address());
  tree iteration = ssize_int(0);
  tree count = ssize_int(1);
  for (int index = 0; index < data.collapse; index++) {
    const omp_for_data_loop &level = data.loops[index];
    tree step = fold_convert(signed_type_for(TREE_TYPE(level.step)), level.step);
    tree rounding = combine(PLUS_EXPR, step, ssize_int(level.cond_code == LT_EXPR ? -1 : 1));
    tree own_count =
        combine(TRUNC_DIV_EXPR,
                combine(PLUS_EXPR, combine(MINUS_EXPR, level.n2, level.n1), rounding), step);
    tree own = combine(EXACT_DIV_EXPR, combine(MINUS_EXPR, level.v, level.n1), step);
    iteration = combine(PLUS_EXPR, combine(MULT_EXPR, iteration, own_count), own);
    count = combine(MULT_EXPR, count, own_count);
  }
  return {iteration, count};
}

void note_iteration_variable(tree variable) {
  if (DECL_P(variable))
    DECL_ATTRIBUTES(variable) =
        tree_cons(get_identifier(iteration_variable), NULL_TREE, DECL_ATTRIBUTES(variable));
}

void mark_each_iteration(gomp_for *loop, bool has_count) {
  const auto [iteration, count] = number_and_count(loop);
  gimple_seq body = nullptr;
  call_hook_in_construct(&body, gimple_location(loop),
                         construct_of(loop) == LOOP_SIMD ? hook::lane : hook::iteration,
                         {iteration, has_count ? count : ssize_int(0)});
  gimple_seq_add_seq(&body, gimple_omp_body(loop));
  gimple_omp_set_body(loop, body);
  for (size_t level = 0; level < gimple_omp_for_collapse(loop); level++)
    note_iteration_variable(gimple_omp_for_index(loop, level));
}

} // namespace

bool has_strict_clause(const gomp_for *taskloop) {
  tree grain = clause_of(taskloop, OMP_CLAUSE_GRAINSIZE);
  tree tasks = clause_of(taskloop, OMP_CLAUSE_NUM_TASKS);
  return (grain && is_strict(grain)) ||
         (tasks && (is_strict(tasks) || integer_onep(OMP_CLAUSE_NUM_TASKS_EXPR(tasks))));
}

bool is_unchunked_distribute(const gomp_for *loop) {
  return construct_of(loop) == LOOP_DISTRIBUTE && integer_zerop(chunk_of(loop, SCHEDULE_STATIC));
}

gimple *mark_loop(gomp_for *loop, const surroundings &around) {
  const loop_construct construct = construct_of(loop);
  gomp_for *innermost = innermost_of(loop);
  if (!innermost || (construct == LOOP_SIMD && gimple_omp_for_combined_into_p(loop)))
    return loop;
  const location_t place = gimple_location(loop);
  gimple_seq marked = nullptr;
  tree variables = NULL_TREE;
  if (can_be_marked(loop) && can_be_marked(innermost)) {
    const loop_schedule schedule = schedule_of(loop, around);
    call_hook_in_construct(&marked, place, hook::loop_begin,
                           {number(construct), number(schedule), chunk_of(loop, schedule),
                            lanes_of(loop, innermost), number(traits_of(loop, around))});
    if (construct == LOOP_SIMD)
      variables = mark_shared_by_lanes(loop, around, &marked);
    mark_each_iteration(innermost, construct == LOOP_FOR || construct == LOOP_DISTRIBUTE);
    gimple_seq_add_stmt(&marked, loop);
    call_hook(&marked, place, hook::loop_end, {number(construct)});
  } else {
    call_hook(&marked, place, hook::loop_unmarked, {number(construct)});
    gimple_seq_add_stmt(&marked, loop);
  }
  return gimple_build_bind(variables, marked, NULL_TREE);
}

} // namespace offspan
