// Arithmetic on strided runs.
#pragma once

#include "log/log.h"

static inline uint64_t magnitude(int64_t value) {
  return value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
}

static inline uint64_t run_end(const struct run *run) {
  return run->address + (run->count - 1) * run->stride + run->length;
}

// Makes one piece of pieces that touch.
static inline void run_normalise(struct run *run) {
  if (run->count == 1 || run->stride <= run->length)
    *run = (struct run){run->address, run_end(run) - run->address, 0, 1};
}

// The accesses, of `size` bytes each, that a slot's prediction has covered.
static inline struct run run_of_slot(const struct slot *slot, uint64_t size) {
  uint64_t step = magnitude(slot->stride);
  uint64_t last = slot->next - (uint64_t)slot->stride;
  uint64_t low = slot->stride < 0 ? last : slot->start;
  uint64_t span = (slot->stride < 0 ? slot->start : last) - low;
  if (step <= size || span == 0)
    return (struct run){low, span + size, 0, 1};
  return (struct run){low, size, step, span / step + 1};
}

static inline bool fold_piece(struct run *into, uint64_t address, uint64_t length) {
  if (into->count == 1) {
    uint64_t end = into->address + into->length;
    if (address <= end && into->address <= address + length) {
      into->address = address < into->address ? address : into->address;
      into->length = (address + length > end ? address + length : end) - into->address;
      return true;
    }
    if (length != into->length)
      return false;
    into->stride = address > into->address ? address - into->address : into->address - address;
  }
  uint64_t last = into->address + (into->count - 1) * into->stride;
  if (length == into->length &&
      (address == last + into->stride || address == into->address - into->stride)) {
    into->address = address < into->address ? address : into->address;
    into->count++;
    return true;
  }
  return address >= last && address + length <= last + into->length;
}

// Adds `run` to `into` if one run can say both: as rows below rows, or columns beside columns.
static inline bool run_fold(struct run *into, const struct run *run) {
  if (into->count == 0) {
    *into = *run;
    return true;
  }
  if (run->count == 1)
    return fold_piece(into, run->address, run->length);
  if (into->count == 1)
    return run->address >= into->address && run_end(run) <= run_end(into);
  if (run->stride != into->stride || run->count != into->count ||
      run->address > into->address + into->length || into->address > run->address + run->length)
    return false;
  struct run first = {into->address, into->length, 0, 1};
  fold_piece(&first, run->address, run->length);
  into->address = first.address;
  into->length = first.length;
  run_normalise(into);
  return true;
}
