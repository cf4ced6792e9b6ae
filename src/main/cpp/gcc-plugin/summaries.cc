// A summary follows its loop and counts the iterations that ran, so it holds no access that an
// early exit or a crash has prevented. It stands for one loop: the innermost around its access.
// That of an OpenMP loop also tells the recorder which iteration made which access.
#include "hooks.h"
#include "steps.h"
#include "versions.h"

namespace offspan {
namespace {

// Each exit gets a copy of each summary.
constexpr unsigned most_exits = 4;

class loop_summariser {
public:
  explicit loop_summariser(class loop *own) : own(own), exits(get_loop_exit_edges(own)) {}

  void run() {
    auto_vec<gimple *> markers;
    if (exits.is_empty() || exits.length() > most_exits || !find_markers(markers))
      return;
    const bool has_counter = iteration || tests_counter();
    auto_vec<std::pair<gimple *, affine_iv>> summaries;
    for (gimple *call : markers) {
      const marker inner = marker::of(call);
      affine_iv address{};
      // A loop without a counter may spin on one address until the program is killed.
      if (expr_invariant_in_loop_p(own, inner.bytes) && is_affine(inner.address, address) &&
          (has_counter || !integer_zerop(address.step)))
        summaries.safe_push({call, address});
      else
        is_complete = false;
    }
    // The order of a simd loop's accesses is known from their positions, or if all come in order.
    if (iteration && calls(iteration, hook::lane) && !give_positions() && !is_complete)
      return;
    for (const auto &[call, address] : summaries)
      summarise(call, address);
    if (iteration && is_complete)
      begin_only_first_iteration();
  }

private:
  // Those that each complete iteration runs once. Fails if the loop is not within one segment.
  bool find_markers(vec<gimple *> &markers) {
    basic_block *body = get_loop_body_in_dom_order(own);
    bool is_quiet = true;
    for (unsigned index = 0; index < own->num_nodes; index++) {
      basic_block block = body[index];
      const bool always_runs =
          block->loop_father == own && dominated_by_p(CDI_DOMINATORS, own->latch, block);
      is_quiet &=
          !(block->flags & BB_IRREDUCIBLE_LOOP) && !has_abnormal_or_eh_outgoing_edge_p(block);
      for (gimple_stmt_iterator at = gsi_start_bb(block); !gsi_end_p(at); gsi_next(&at)) {
        gimple *statement = gsi_stmt(at);
        if (always_runs && !iteration && markers.is_empty() && takes_as_iteration(statement))
          continue;
        is_quiet &= !may_end_segment(statement);
        if (always_runs && marker::is(statement))
          markers.safe_push(statement);
        else if (marker::is(statement) || calls(statement, hook::summary))
          is_complete = false;
      }
      is_complete &= block->loop_father == own;
    }
    free(static_cast<void *>(body));
    return is_quiet;
  }

  bool tests_counter() const {
    const auto is_counter = [this](tree operand) {
      affine_iv found{};
      return simple_iv(own, own, operand, &found, true) && !integer_zerop(found.step);
    };
    return std::any_of(exits.begin(), exits.end(), [&](edge exit) {
      const auto *test = safe_dyn_cast<const gcond *>(last_of(exit->src));
      return test && (is_counter(gimple_cond_lhs(test)) || is_counter(gimple_cond_rhs(test)));
    });
  }

  // Takes note of the call that begins each iteration, if the loop still runs one at a time.
  bool takes_as_iteration(gimple *statement) {
    affine_iv numbers{};
    if ((!calls(statement, hook::iteration) && !calls(statement, hook::lane)) ||
        !is_affine(gimple_call_arg(statement, 0), numbers) || !integer_onep(numbers.step) ||
        !expr_invariant_in_loop_p(own, gimple_call_arg(statement, 1)))
      return false;
    iteration = statement;
    first = numbers.base;
    return true;
  }

  // Says whether all accesses of the loop are in sight, and have been given their positions.
  bool give_positions() {
    bool in_sight = true;
    const auto successors = [this](basic_block block) {
      std::vector<basic_block> within;
      for (edge each : block->succs)
        if (flow_bb_inside_loop_p(own, each->dest))
          within.push_back(each->dest);
      return within;
    };
    const auto markers = [&](basic_block block) {
      std::vector<gimple *> found;
      for (gimple_stmt_iterator at = gsi_start_bb(block); !gsi_end_p(at); gsi_next(&at))
        if (marker::is(gsi_stmt(at)) || calls(gsi_stmt(at), hook::summary))
          found.push_back(gsi_stmt(at));
      in_sight &= found.empty() || dominated_by_p(CDI_DOMINATORS, block, gimple_bb(iteration));
      return found;
    };
    const auto positions = positionsIn<gimple *>(own->header, successors, markers);
    if (!in_sight)
      return false;
    for (const auto &[call, added] : positions)
      gimple_call_set_arg(call, 1, number(tree_to_uhwi(gimple_call_arg(call, 1)) | added));
    return !positions.empty();
  }

  void summarise(gimple *call, const affine_iv &address) {
    marker inner = marker::of(call);
    inner.address = address.base;
    for (edge exit : exits) {
      gimple_seq summary = nullptr;
      inner.emit_repeated(&summary, gimple_location(call), address.step, times_run(call, exit),
                          first);
      gsi_insert_seq_on_edge(exit, summary);
    }
    remove_statement(call);
  }

  void begin_only_first_iteration() {
    gimple_seq once = nullptr;
    call_hook(&once, gimple_location(iteration), hook::iteration,
              {first, gimple_call_arg(iteration, 1)});
    gsi_insert_seq_on_edge(loop_preheader_edge(own), once);
    remove_statement(iteration);
  }

  bool is_affine(tree address, affine_iv &found) const {
    if (expr_invariant_in_loop_p(own, address))
      found = {address, size_zero_node, false};
    else if (!simple_iv(own, own, address, &found, true))
      return false;
    found.base = rewrite_to_non_trapping_overflow(found.base);
    found.step = rewrite_to_non_trapping_overflow(found.step);
    return !contains_abnormal_ssa_name_p(found.base) && !contains_abnormal_ssa_name_p(found.step);
  }

  // Later passes replace the counter by its final value, where they can work that out.
  tree times_run(gimple *call, edge exit) {
    if (!begun) {
      completed = make_ssa_name(size_type_node);
      begun = make_ssa_name(size_type_node);
      gphi *counter = create_phi_node(completed, own->header);
      add_phi_arg(counter, build_zero_cst(size_type_node), loop_preheader_edge(own),
                  UNKNOWN_LOCATION);
      add_phi_arg(counter, begun, loop_latch_edge(own), UNKNOWN_LOCATION);
      gimple_stmt_iterator at = gsi_after_labels(own->header);
      gsi_insert_before(
          &at, gimple_build_assign(begun, PLUS_EXPR, completed, build_one_cst(size_type_node)),
          GSI_SAME_STMT);
    }
    return dominated_by_p(CDI_DOMINATORS, exit->src, gimple_bb(call)) ? begun : completed;
  }

  class loop *own;
  auto_vec<edge> exits;
  tree completed = NULL_TREE; // Counts of iterations, as the loop runs.
  tree begun = NULL_TREE;
  gimple *iteration = nullptr; // The call that begins each iteration of an OpenMP loop.
  tree first = NULL_TREE;      // The number of the first.
  bool is_complete = true;     // Summaries leave no access within the loop.
};

} // namespace

unsigned summarise_loops(function *fun) {
  drop_repeated_reads(fun);
  loop_optimizer_init(LOOPS_NORMAL | LOOPS_HAVE_RECORDED_EXITS);
  scev_initialize();
  calculate_dominance_info(CDI_DOMINATORS);
  for (class loop *each : loops_from_innermost(fun)) {
    loop_summariser(each).run();
    gsi_commit_edge_inserts(); // So that the loop around it sees the summaries.
  }
  scev_finalize();
  free_numbers_of_iterations_estimates(fun);
  loop_optimizer_finalize();
  return TODO_cleanup_cfg | TODO_update_ssa;
}

} // namespace offspan
