#include "recorder/batches.h"

#include "recorder/clock.h"
#include "recorder/columns.h"
#include "recorder/gaps.h"
#include "recorder/pointers.h"
#include "recorder/records.h"
#include "recorder/selection.h"

// Stands in place of the count of a batch's executions, if its region is never to be recorded.
#define EXCLUDED UINT64_MAX

// By primary thread, whether its team is to record the batch after an even and after an odd
// barrier. That thread decides as it arrives, and may reach the next before a slow member has
// looked.
static atomic_bool is_recorded[1 << 16][2];

// Such threads synchronise across batches, so from then on no event may be missing.
static atomic_bool has_own_threads;

static enum coverage coverage_for(bool recorded) {
  return recorded ? COVERS_ALL : has_own_threads ? COVERS_EVENTS : COVERS_NOTHING;
}

static uint64_t executions_of(const struct thread *thread, uint64_t key) {
  return table_get(&thread->executions, key);
}

// Counts an execution, and says whether it is to be recorded.
static bool samples(struct thread *thread, uint64_t key) {
  uint64_t *executions = table_add(&thread->executions, key | 1);
  return !executions || (*executions != EXCLUDED && selection_samples(++*executions));
}

static void log_deferred(struct thread *thread) {
  for (uint32_t i = 0; i < thread->deferred_count; i++) {
    if (thread->deferred[i].event.callback == EVENT_PARALLEL_BEGIN)
      pointers_before_fork(thread, thread->regions[1].frame);
    write_deferred(thread, &thread->deferred[i]);
  }
  thread->deferred_count = 0;
}

// What a task did in a gap is unknown, so it may have come by a value of its own there.
static void end_gap(struct thread *thread) {
  log_deferred(thread);
  gaps_log_blocks(thread);
  clock_follow_all(thread);
  struct level *level = &thread->levels[thread->level_count];
  if (level->teams && !(level->logged_sources & 1 << SOURCE_COMPILER)) {
    write_event(thread, &(struct event){.callback = EVENT_THREAD_NUMBER,
                                        .kind = OWN_VALUE,
                                        .value = SOURCE_COMPILER});
    level->value_sources |= 1 << SOURCE_COMPILER;
    level->logged_sources |= 1 << SOURCE_COMPILER;
  }
}

static void cover(struct thread *thread, enum coverage coverage) {
  enum coverage earlier = thread->coverage;
  columns_catch_up(thread);
  thread->coverage = coverage;
  if (earlier != COVERS_ALL && coverage != earlier && coverage != COVERS_NOTHING)
    end_gap(thread);
  thread_update_wants(thread);
}

static void count(bool recorded) {
  atomic_fetch_add_explicit(recorded ? &process_batches->recorded : &process_batches->left_out, 1,
                            memory_order_relaxed);
}

void batches_fork(struct thread *thread, const void *pc) {
  uint64_t key = thread->region_key = mix(thread->context, (uint64_t)pc) | 1;
  if (!executions_of(thread, key) && !selection_admits(&thread->place)) {
    journal_address("excluded_region", (uint64_t)pc);
    uint64_t *executions = table_add(&thread->executions, key);
    if (executions)
      *executions = EXCLUDED;
  }
  thread->place.file = NULL;
  bool recorded = samples(thread, key);
  count(recorded);
  cover(thread, coverage_for(recorded));
}

void batches_join(struct thread *thread) {
  cover(thread,
        coverage_for(selection_admits_serial_code() && samples(thread, ~thread->region_key)));
}

void batches_enter_team(struct thread *thread, uint64_t region, enum coverage coverage,
                        bool outermost) {
  if (outermost) {
    thread->primary = thread_of_id(region);
    thread->barriers = 0;
  }
  if (thread_of_id(region) != thread->log.thread)
    cover(thread, coverage);
}

static atomic_bool *decision_of(const struct thread *thread) {
  return &is_recorded[thread->primary % (sizeof is_recorded / sizeof *is_recorded)]
                     [thread->barriers % 2];
}

// If the region is yet to be logged, its fork takes a time before any member leaves the barrier.
void batches_reach_barrier(struct thread *thread, const void *pc) {
  if (thread->primary != thread->log.thread)
    return;
  bool recorded = executions_of(thread, thread->region_key) != EXCLUDED &&
                  samples(thread, mix(thread->region_key, mix(thread->context, (uint64_t)pc)));
  if (*decision_of(thread) != recorded)
    *decision_of(thread) = recorded;
  if (recorded && thread->coverage == COVERS_NOTHING)
    clock_follow_all(thread);
}

void batches_leave_barrier(struct thread *thread) {
  bool recorded = *decision_of(thread);
  thread->barriers++;
  if (thread->primary == thread->log.thread)
    count(recorded);
  else if (recorded && thread->coverage == COVERS_NOTHING)
    clock_follow_all(thread);
  cover(thread, coverage_for(recorded));
}

// Within a team's gap, the other members could not be told in time.
bool batches_admit_thread(struct thread *thread) {
  if (thread->coverage == COVERS_NOTHING && thread->region_count + thread->level_count)
    return false;
  has_own_threads = true;
  if (thread->coverage == COVERS_NOTHING)
    cover(thread, coverage_for(selection_admits_serial_code()));
  return true;
}
