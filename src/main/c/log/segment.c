#include "log/segment.h"

#include "log/footprint.h"
#include "log/tiles.h"

#define INLINED static inline __attribute__((always_inline))

// After this many runs in a row that were short and did not fold, a site counts as irregular.
enum { IRREGULAR_AFTER = 4, SHORT_RUN = 32 };

static void fold(struct log *log, uint32_t index, const struct run *run) {
  struct site *site = &log->sites[index];
  if (run_fold(&site->folded, run))
    return;
  log->unfolded[log->unfolded_count].run = site->folded;
  log->unfolded[log->unfolded_count].site = index;
  KEEP_STORE_ORDER();
  log->unfolded_count++;
  bool is_short = site->folded.count * site->folded.length <= SHORT_RUN * SHAPE_SIZE(site->shape);
  site->short_runs = is_short ? site->short_runs + (site->short_runs < IRREGULAR_AFTER) : 0;
  site->folded = *run;
}

INLINED bool irregular(const struct site *site) { return site->short_runs >= IRREGULAR_AFTER; }

// Makes a site part of the open segment, with room for whatever one access may add.
INLINED void activate(struct log *log, uint32_t index) {
  if (UNLIKELY(log->unfolded_count + 2 > UNFOLDED_RUNS || log->tile_count + 2 * SHORT_RUN > TILES))
    footprint_write(log);
  segment_activate(log, index);
}

INLINED void begin_change(struct log *log, uint32_t index) {
  log->changing = index + 1;
  KEEP_STORE_ORDER();
}

INLINED void end_change(struct log *log) {
  KEEP_STORE_ORDER();
  log->changing = 0;
}

static void add_folded(struct log *log, uint32_t index, const struct run *run) {
  begin_change(log, index);
  fold(log, index, run);
  end_change(log);
}

INLINED void add_irregular(struct log *log, uint32_t index, uint64_t address, uint64_t size) {
  if (UNLIKELY(address & (size - 1))) {
    add_folded(log, index, &(struct run){address, size, 0, 1});
    log->sites[index].short_runs = IRREGULAR_AFTER;
  } else {
    tiles_mark(log, index, address >> __builtin_ctzll(size), 1);
  }
}

static void predict_anew(struct log *log, uint32_t index, uint64_t address, uint64_t size) {
  struct slot *slot = &log->slots[index];
  uint64_t last = slot->next - (uint64_t)slot->stride;
  begin_change(log, index);
  if (last == slot->start) {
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

void segment_add_element(struct log *log, uint32_t index, uint64_t address) {
  if (UNLIKELY(address >= ADDRESS_LIMIT))
    return;
  activate(log, index);
  struct slot *slot = &log->slots[index];
  uint64_t size = SHAPE_SIZE(log->sites[index].shape);
  if (irregular(&log->sites[index])) {
    add_irregular(log, index, address, size);
  } else if (slot->next == NO_PREDICTION) {
    slot->start = address;
    slot->stride = 0;
    KEEP_STORE_ORDER();
    slot->next = address;
  } else if (slot->next == address) {
    slot->next += (uint64_t)slot->stride;
  } else {
    predict_anew(log, index, address, size);
  }
}

// The short loops of an irregular site go to its tiles, which hold each element only once.
void segment_add_run(struct log *log, uint32_t index, const struct run *run) {
  activate(log, index);
  uint64_t size = SHAPE_SIZE(log->sites[index].shape);
  if (irregular(&log->sites[index]) && run->count * run->length <= SHORT_RUN * size &&
      !((run->address | run->length | run->stride) & (size - 1))) {
    for (uint64_t piece = 0; piece < run->count; piece++)
      tiles_mark(log, index, (run->address + piece * run->stride) >> __builtin_ctzll(size),
                 run->length >> __builtin_ctzll(size));
  } else {
    add_folded(log, index, run);
  }
}

void segment_add_pieces(struct log *log, uint32_t index, const struct piece *pieces, size_t count) {
  for (size_t done = 0; done < count;) {
    struct piece piece = pieces[done++];
    if (piece.address < ADDRESS_LIMIT)
      segment_add_run(log, index, &(struct run){piece.address, piece.length, 0, 1});
    if (irregular(&log->sites[index]))
      done += tiles_mark_known_pieces(log, index, pieces + done, count - done);
  }
}

// A list may end in the middle of a row of a matrix, so the slot keeps that row open for the next.
static void add_strided(struct log *log, uint32_t index, uint64_t address,
                        struct dimension onward) {
  activate(log, index);
  struct slot *slot = &log->slots[index];
  begin_change(log, index);
  if (slot->next != address || slot->stride != onward.stride) {
    if (slot->next != NO_PREDICTION) {
      struct run finished = run_of_slot(slot, SHAPE_SIZE(log->sites[index].shape));
      fold(log, index, &finished);
    }
    slot->start = address;
    slot->stride = onward.stride;
  }
  slot->next = address + onward.count * (uint64_t)onward.stride;
  end_change(log);
}

void segment_add_repeats(struct log *log, uint32_t index, const struct run *run,
                         struct dimension onward) {
  const struct site *site = &log->sites[index];
  uint64_t last = run->address + (onward.count - 1) * (uint64_t)onward.stride;
  if (run->count == 1 && run->length == SHAPE_SIZE(site->shape) &&
      (onward.count > SHORT_RUN || !irregular(site)) &&
      (run->address | last | magnitude(onward.stride) * onward.count) < ADDRESS_LIMIT) {
    add_strided(log, index, run->address, onward);
    return;
  }
  struct box box = box_repeating(run, onward);
  FOR_EACH_RUN(&box, each) { segment_add_run(log, index, &each); }
}

// A program with a stray pointer may have written over anything.
static bool is_sane(const struct list *list) {
  return list->first_member + list->members <= LIST_MEMBERS && list->first_word <= LISTED_WORDS &&
         (uint64_t)list->capacity * list->width + ROW_WORDS <= LISTED_WORDS - list->first_word;
}

void segment_add_open_lists(struct log *log) {
  for (uint32_t i = 0; i < log->open_count; i++) {
    const struct list *list = &log->lists[log->open[i] % LISTS];
    size_t rows = list->head.end && is_sane(list) ? list_rows(log, list) : 0;
    for (const struct member *member = &log->members[list->first_member];
         rows && member < &log->members[list->first_member + list->members]; member++) {
      for (size_t row = 0; row < rows; row++) {
        struct box box;
        member_box(member, &log->words[list->first_word + row * list->width], &box);
        FOR_EACH_RUN(&box, each) { segment_add_run(log, member->site, &each); }
      }
    }
  }
  log->open_count = 0;
}
