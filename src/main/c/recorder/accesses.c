// A site's accesses pass through up to three forms. Its slot follows one stride. When that breaks,
// the finished run is folded into the site's earlier ones, as rows or columns of one block. What
// does not fold goes to a list, and a site that keeps breaking its stride moves to bitmaps.
#include "recorder/accesses.h"

#include "iterations/folding.h"
#include "iterations/loops.h"
#include "log/footprint.h"
#include "log/runs.h"
#include "recorder/attach.h"
#include "recorder/tasks.h"

#define INLINED static inline __attribute__((always_inline))

// After this many runs in a row that were short and did not fold, a site counts as irregular.
enum { IRREGULAR_AFTER = 4, SHORT_RUN = 32 };

atomic_bool accesses_paused;

static void fold(struct log *log, uint32_t index, const struct run *run) {
  struct site *site = &log->sites[index];
  if (run_fold(&site->folded, run))
    return;
  log->listed[log->listed_count].run = site->folded;
  log->listed[log->listed_count].site = index;
  KEEP_STORE_ORDER();
  log->listed_count++;
  bool is_short = site->folded.count * site->folded.length <= SHORT_RUN * SHAPE_SIZE(site->shape);
  site->short_runs = is_short ? site->short_runs + 1 : 0;
  site->folded = *run;
}

INLINED bool irregular(const struct site *site) { return site->short_runs >= IRREGULAR_AFTER; }

INLINED bool has_room(const struct log *log) {
  return log->listed_count + 2 <= LISTED_RUNS && log->tile_count < TILES;
}

// Makes a site part of the open segment, with room for whatever one access may add.
INLINED uint32_t open_site(struct thread *thread, uint64_t key, const void *pc, shape shape) {
  struct log *log = &thread->log;
  if (UNLIKELY(thread->may_have_left))
    tasks_catch_up(thread);
  if (UNLIKELY(!has_room(log)))
    footprint_write(log);
  uint32_t index = site_of(thread, key, pc, shape);
  if (!log->sites[index].active) {
    log->sites[index].active = true;
    log->active[log->active_count] = (uint16_t)index;
    KEEP_STORE_ORDER();
    log->active_count++;
  }
  return index;
}

INLINED void begin_change(struct log *log, uint32_t index) {
  log->changing = index + 1;
  KEEP_STORE_ORDER();
}

INLINED void end_change(struct log *log) {
  KEEP_STORE_ORDER();
  log->changing = 0;
}

static void add_piece(struct log *log, uint32_t index, uint64_t address, uint64_t bytes) {
  begin_change(log, index);
  fold(log, index, &(struct run){address, bytes, 0, 1});
  end_change(log);
}

INLINED void add_irregular(struct log *log, uint32_t index, uint64_t address, uint64_t size) {
  if (UNLIKELY(address & (size - 1))) {
    add_piece(log, index, address, size);
    log->sites[index].short_runs = IRREGULAR_AFTER;
  } else {
    tiles_mark(log, index, address >> __builtin_ctzll(size), 1);
  }
}

INLINED void predict_anew(struct log *log, uint32_t index, uint64_t address, uint64_t size) {
  struct slot *slot = &log->slots[index];
  uint64_t last = slot->next - (uint64_t)slot->stride;
  begin_change(log, index);
  if (slot->next == NO_PREDICTION) {
    *slot = (struct slot){slot->key, address, 0, address};
  } else if (last == slot->start) {
    slot->stride = (int64_t)(address - slot->start);
    slot->next = address + (uint64_t)slot->stride;
  } else if (last != address) {
    // The next row of a loop nest is likely to have the stride of the last.
    struct run finished = run_of_slot(slot, size);
    fold(log, index, &finished);
    slot->start = address;
    slot->next = address + (uint64_t)slot->stride;
  }
  bool moves_to_tiles = irregular(&log->sites[index]);
  if (moves_to_tiles)
    slot->next = NO_PREDICTION;
  end_change(log);
  if (moves_to_tiles)
    add_irregular(log, index, address, size);
}

INLINED bool wanted(const struct thread *thread, uint64_t address, uint64_t bytes) {
  return (address | bytes) < ADDRESS_LIMIT && bytes && !accesses_are_left_out(thread);
}

INLINED void add_access(struct thread *thread, uint64_t address, shape shape, uint64_t key,
                        const void *pc) {
  if (!wanted(thread, address, SHAPE_SIZE(shape)))
    return;
  struct log *log = &thread->log;
  uint32_t index = open_site(thread, key, pc, shape);
  struct slot *slot = &log->slots[index];
  if (irregular(&log->sites[index]))
    add_irregular(log, index, address, SHAPE_SIZE(shape));
  else if (slot->next == address) // Predicted, but its home is another site's.
    slot->next += (uint64_t)slot->stride;
  else
    predict_anew(log, index, address, SHAPE_SIZE(shape));
}

INLINED enum arrival arrival_of(shape shape) {
  return shape & FLAG_SUMMARY ? ARRIVED_LISTED : ARRIVED_AT_ONCE;
}

INLINED void add_to_iterations(struct thread *thread, uint64_t address, shape shape, uint64_t key,
                               const void *pc) {
  if (!thread->in_iteration || !wanted(thread, address, SHAPE_SIZE(shape)))
    return;
  uint32_t index = site_of(thread, key, pc, shape);
  FOR_EACH_RUNNING_HISTORY(thread, each) {
    folding_add_element(each, index, address, arrival_of(shape));
  }
}

static __attribute__((noinline)) void add_slowly(uint64_t address, shape shape, uint64_t key,
                                                 const void *pc, bool is_logged) {
  struct thread *thread = thread_enter();
  if (!thread)
    return;
  key = key ? key : site_key(thread, pc, shape);
  if (!is_logged)
    add_access(thread, address, shape, key, pc);
  add_to_iterations(thread, address, shape, key, pc);
  thread_leave(thread);
}

// Within an iteration, even a predicted access comes here.
void offspan_miss(const volatile void *pointer, shape shape, uint64_t key, const void *pc) {
  struct thread *thread = offspan_self;
  uint64_t address = (uint64_t)pointer;
  uint32_t site = SLOTS;
  if (thread && thread->in_iteration)
    site = access_quickly_at(thread, address, shape, key ? key : thread->context ^ (uint64_t)pc);
  if (site == SLOTS || !thread->only_history || !thread->only_history->running || thread->busy ||
      accesses_are_left_out(thread) ||
      !folding_add_quickly(thread->only_history, site, address, SHAPE_SIZE(shape)))
    add_slowly(address, shape, key, pc, site != SLOTS);
}

// Returns how many of the addresses an open site could take without the slow path.
INLINED size_t add_quickly(struct log *log, uint32_t index, const uint64_t *addresses, size_t count,
                           uint64_t size) {
  struct slot *slot = &log->slots[index];
  uint64_t next = slot->next, stride = (uint64_t)slot->stride;
  if (next == NO_PREDICTION)
    return tiles_mark_listed(log, index, addresses, count, size);
  size_t taken = 0;
  do {
    for (; taken < count && addresses[taken] == next; taken++)
      next += stride;
  } while (taken < count && addresses[taken] + stride == next && ++taken < count);
  slot->next = next;
  return taken;
}

void access_list(struct thread *thread, const uint64_t *addresses, size_t count, shape shape,
                 const void *pc) {
  uint64_t key = site_key(thread, pc, shape);
  for (size_t done = 0; done < count;) {
    add_access(thread, addresses[done++], shape, key, pc);
    if (done < count)
      done += add_quickly(&thread->log, site_of(thread, key, pc, shape), addresses + done,
                          count - done, SHAPE_SIZE(shape));
  }
  if (thread->in_iteration && wanted(thread, addresses[0], SHAPE_SIZE(shape))) {
    uint32_t site = site_of(thread, key, pc, shape);
    FOR_EACH_RUNNING_HISTORY(thread, each) {
      folding_add_list(each, site, addresses, count, arrival_of(shape));
    }
  }
}

void access_range(struct thread *thread, uint64_t address, size_t bytes, shape shape,
                  const void *pc) {
  uint64_t key = site_key(thread, pc, shape);
  if (SHAPE_SIZE(shape)) {
    add_access(thread, address, shape, key, pc);
    add_to_iterations(thread, address, shape, key, pc);
  } else if (wanted(thread, address, bytes)) {
    uint32_t index = open_site(thread, key, pc, shape);
    add_piece(&thread->log, index, address, bytes);
    FOR_EACH_RUNNING_HISTORY(thread, each) {
      folding_add_run(each, index, &(struct run){address, bytes, 0, 1}, ARRIVED_AT_ONCE);
    }
  }
}

// The short loops of an irregular site go to its tiles, which hold each element only once.
void access_run(struct thread *thread, const struct run *run, shape shape, const void *pc,
                const struct history *except) {
  if (!wanted(thread, run->address, run->length))
    return;
  struct log *log = &thread->log;
  uint64_t key = site_key(thread, pc, shape), size = SHAPE_SIZE(shape);
  uint32_t index = open_site(thread, key, pc, shape);
  if (irregular(&log->sites[index]) && run->count * run->length <= SHORT_RUN * size &&
      !((run->address | run->length | run->stride) & (size - 1)) &&
      log->tile_count + 2 * SHORT_RUN <= TILES) {
    for (uint64_t piece = 0; piece < run->count; piece++)
      tiles_mark(log, index, (run->address + piece * run->stride) >> __builtin_ctzll(size),
                 run->length >> __builtin_ctzll(size));
  } else {
    begin_change(log, index);
    fold(log, index, run);
    end_change(log);
  }
  FOR_EACH_RUNNING_HISTORY(thread, each) {
    if (each != except)
      folding_add_run(each, index, run, ARRIVED_SUMMARISED);
  }
}

void offspan_range(const volatile void *address, size_t bytes, shape kind, const void *pc) {
  struct thread *thread = thread_enter();
  if (thread) {
    access_range(thread, (uint64_t)address, bytes, kind, pc);
    thread_leave(thread);
  }
}
