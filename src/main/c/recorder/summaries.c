#include "recorder/summaries.h"

#include "iterations/folding.h"
#include "iterations/loops.h"
#include "recorder/accesses.h"
#include "recorder/attach.h"

// Keeps the dimensions that lead anywhere, with positive strides in ascending order, and moves the
// address to the lowest. Returns how many those are, or -1 if no access is left to record.
static int sort_dimensions(uint64_t *address, struct dimension *dimensions, int rank) {
  int kept = 0;
  for (int given = 0; given < rank; given++) {
    struct dimension next = dimensions[given];
    if (next.count == 0)
      return -1;
    if (next.count == 1 || next.stride == 0)
      continue;
    uint64_t step = next.stride < 0 ? 0 - (uint64_t)next.stride : (uint64_t)next.stride, span;
    if (__builtin_mul_overflow(step, next.count - 1, &span) || span >= ADDRESS_LIMIT)
      return -1;
    if (next.stride < 0)
      *address -= span;
    int to = kept++;
    for (; to > 0 && (uint64_t)dimensions[to - 1].stride > step; to--)
      dimensions[to] = dimensions[to - 1];
    dimensions[to] = (struct dimension){(int64_t)step, next.count};
  }
  return kept;
}

// Repeats a run along a dimension, if one run can say that.
static bool absorb(struct run *run, struct dimension next) {
  uint64_t step = (uint64_t)next.stride;
  if (run->count == 1 && step <= run->length)
    run->length += (next.count - 1) * step;
  else if (run->count == 1)
    *run = (struct run){run->address, run->length, step, next.count};
  else if (step % run->stride == 0 && step / run->stride <= run->count)
    run->count += (next.count - 1) * (step / run->stride);
  else
    return false;
  return true;
}

// Where the runs of a summary go.
struct destination {
  struct thread *thread;
  shape shape;
  const void *pc;
  struct history *history; // If the summary spans its iterations, or else null.
  // For that history alone: they are the runs of the iteration `first`, and of those in `onward`.
  const struct dimension *onward;
  uint64_t first;
};

static void deliver(const struct destination *to, const struct run *run) {
  struct thread *thread = to->thread;
  if (!to->onward) {
    access_run(thread, run, to->shape, to->pc, to->history);
    return;
  }
  uint32_t site = site_of(thread, site_key(thread, to->pc, to->shape), to->pc, to->shape);
  if (to->history->running)
    folding_add_series(to->history, site, run, to->onward->stride, to->first, to->onward->count);
}

static void repeat(const struct destination *to, struct run run, const struct dimension *rest,
                   int rank) {
  if (rank == 0) {
    deliver(to, &run);
    return;
  }
  for (uint64_t i = 0; i < rest[rank - 1].count;
       i++, run.address += (uint64_t)rest[rank - 1].stride)
    repeat(to, run, rest, rank - 1);
}

// Returns whether there was any access.
static bool expand(const struct destination *to, struct run run, struct dimension *dimensions,
                   int rank) {
  rank = sort_dimensions(&run.address, dimensions, rank);
  if (rank < 0 || !run.length)
    return false;
  int absorbed = 0;
  while (absorbed < rank && absorb(&run, dimensions[absorbed]))
    absorbed++;
  repeat(to, run, dimensions + absorbed, rank - absorbed);
  return true;
}

void offspan_summary(const void *address, uint64_t bytes, shape shape, struct dimension *dimensions,
                     int rank, const void *pc) {
  struct thread *thread = thread_enter();
  if (thread) {
    expand(&(struct destination){.thread = thread, .shape = shape, .pc = pc},
           (struct run){(uint64_t)address, bytes, 0, 1}, dimensions, rank);
    thread_leave(thread);
  }
}

void offspan_row(const void *address, uint64_t bytes, shape shape, const void *pc) {
  struct thread *thread = thread_enter();
  if (thread) {
    access_run(thread, &(struct run){(uint64_t)address, bytes, 0, 1}, shape, pc, NULL);
    thread_leave(thread);
  }
}

void offspan_loop_summary(const void *address, uint64_t bytes, shape shape,
                          struct dimension dimensions[SUMMARY_DIMENSIONS], uint64_t first,
                          const void *pc) {
  struct thread *thread = thread_enter();
  if (!thread)
    return;
  struct history *history = loops_innermost(thread);
  struct destination to = {.thread = thread, .shape = shape, .pc = pc, .history = history};
  struct run run = {(uint64_t)address, bytes, 0, 1};
  struct dimension inner[] = {dimensions[0], dimensions[1]}, onward = dimensions[2];
  if (expand(&to, run, dimensions, SUMMARY_DIMENSIONS) && history &&
      !accesses_are_left_out(thread) && loops_reach(history, first + onward.count - 1)) {
    to.onward = &onward;
    to.first = first;
    expand(&to, run, inner, SUMMARY_DIMENSIONS - 1);
  }
  thread_leave(thread);
}

// Whether each address is the last one or that of the next element, as in a merge or a filter.
static bool is_contiguous(const uint64_t *addresses, size_t count, uint64_t size) {
  if (addresses[count - 1] - addresses[0] >= count * size)
    return false;
  uint64_t steps = 0;
  for (size_t i = 1; i < count; i++)
    steps |= addresses[i] - addresses[i - 1];
  return !(steps & ~size);
}

void offspan_list(const uint64_t *addresses, size_t count, shape shape, const void *pc) {
  struct thread *thread = thread_enter();
  if (!thread)
    return;
  uint64_t size = SHAPE_SIZE(shape), bytes = addresses[count - 1] - addresses[0] + size;
  // In a simd loop, a run would pass for a summary, and so for having come in order.
  bool has_lanes = thread->in_iteration && thread->history->loop.directive.lanes > 1;
  if (!has_lanes && is_contiguous(addresses, count, size))
    access_run(thread, &(struct run){addresses[0], bytes, 0, 1}, shape, pc, NULL);
  else
    access_list(thread, addresses, count, shape, pc);
  thread_leave(thread);
}
