// A box is all that a nest of loops did at one site. It comes down to runs, and mostly to one.
#pragma once

#include "log/runs.h"

// One loop: what lies within it is done `count` times, `stride` bytes apart.
struct dimension {
  int64_t stride;
  uint64_t count;
};

// A run that is repeated along some dimensions.
struct box {
  struct run run;
  int rank;
  struct dimension dimensions[SUMMARY_DIMENSIONS];
};

// Keeps the dimensions that lead anywhere, with positive strides in ascending order, and moves the
// address to the lowest. Says whether any access is left to record.
static inline bool box_sort(struct box *box) {
  int kept = 0;
  for (int given = 0; given < box->rank; given++) {
    struct dimension next = box->dimensions[given];
    if (next.count == 0)
      return false;
    if (next.count == 1 || next.stride == 0)
      continue;
    uint64_t step = magnitude(next.stride), span;
    if (__builtin_mul_overflow(step, next.count - 1, &span) || span >= ADDRESS_LIMIT)
      return false;
    if (next.stride < 0)
      box->run.address -= span;
    int to = kept++;
    for (; to > 0 && (uint64_t)box->dimensions[to - 1].stride > step; to--)
      box->dimensions[to] = box->dimensions[to - 1];
    box->dimensions[to] = (struct dimension){(int64_t)step, next.count};
  }
  box->rank = kept;
  return box->run.length && (box->run.address | box->run.length) < ADDRESS_LIMIT;
}

// Repeats a run along a dimension, if one run can say that.
static inline bool run_absorb(struct run *run, struct dimension next) {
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

// Takes a box whose run is one piece, and moves into that run as many dimensions as it can hold.
// Returns how many runs the box then has.
static inline uint64_t box_reduce(struct box *box) {
  if (!box_sort(box))
    return 0;
  int absorbed = 0, left = 0;
  while (absorbed < box->rank && run_absorb(&box->run, box->dimensions[absorbed]))
    absorbed++;
  uint64_t runs = 1;
  for (; absorbed + left < box->rank; left++) {
    box->dimensions[left] = box->dimensions[absorbed + left];
    runs *= box->dimensions[left].count;
  }
  box->rank = left;
  return runs;
}

// One of the runs of a box that has been reduced.
static inline struct run box_run(const struct box *box, uint64_t index) {
  struct run run = box->run;
  for (int each = 0; index; each++) {
    const struct dimension *next = &box->dimensions[each];
    uint64_t beyond = each + 1 < box->rank ? index / next->count : 0;
    run.address += (index - beyond * next->count) * (uint64_t)next->stride;
    index = beyond;
  }
  return run;
}

// A run, and its repeats along one more dimension.
static inline struct box box_repeating(const struct run *run, struct dimension onward) {
  return (struct box){
      {run->address, run->length, 0, 1}, 2, {{(int64_t)run->stride, run->count}, onward}};
}

// Reduces a box, and goes through its runs.
#define FOR_EACH_RUN(box, each)                                                                    \
  for (uint64_t runs = box_reduce(box), done = 0, once; done < runs && (once = 1); done++)         \
    for (struct run each = box_run(box, done); once; once = 0)
