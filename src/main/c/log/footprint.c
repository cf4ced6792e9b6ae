#include "log/footprint.h"

#include "log/block.h"
#include "log/runs.h"
#include "log/tiles.h"

#include <string.h>

enum {
  HEADER_BYTES = 5, // The record's tag, its place in the cache, and its number of runs.
  RUN_BYTES = 5 * VARINT_BYTES,
  RUNS_PER_RECORD = 2048,
  MOST_CACHED_RUNS = 1 << 17, // Bounds what a reader must keep for each thread.
};

// A footprint record under construction.
struct draft {
  struct log *log;
  uint8_t *start;
  uint8_t *end;
  uint32_t runs;
  uint64_t address;
  uint64_t hash[2];
};

void footprint_forget(struct log *log) {
  uint8_t *out = record_begin(log, 1);
  *out++ = RECORD_FORGET;
  record_commit(log, out);
  memset(log->cached, 0, sizeof log->cached);
  log->cached_runs = 0;
}

static void put_16(uint8_t *out, uint32_t value) {
  out[0] = (uint8_t)value;
  out[1] = (uint8_t)(value >> 8);
}

// Iterative programs repeat their footprints. A repeat is three bytes.
static void commit(struct draft *draft) {
  struct log *log = draft->log;
  uint32_t place = draft->hash[0] % CACHED_FOOTPRINTS;
  __auto_type cached = &log->cached[place];
  put_16(draft->start + 1, place);
  if (cached->hash[0] == draft->hash[0] && cached->hash[1] == draft->hash[1]) {
    draft->start[0] = RECORD_REPEAT;
    record_commit(log, draft->start + 3);
  } else {
    draft->start[0] = RECORD_FOOTPRINT;
    put_16(draft->start + 3, draft->runs);
    record_commit(log, draft->end);
    log->cached_runs += draft->runs - cached->runs;
    *cached = (__typeof__(*cached)){{draft->hash[0], draft->hash[1]}, draft->runs};
    if (log->cached_runs > MOST_CACHED_RUNS)
      footprint_forget(log);
  }
  draft->runs = 0;
}

static void add_run(void *context, uint32_t site, const struct run *run) {
  struct draft *draft = context;
  if (!draft->runs) {
    uint8_t *start = record_begin(draft->log, HEADER_BYTES + RUNS_PER_RECORD * RUN_BYTES);
    *draft = (struct draft){draft->log, start, start + HEADER_BYTES, 0, 0, {1, 2}};
  }
  uint8_t *out = put_varint(draft->end, site);
  out = put_delta(out, run->address, &draft->address);
  out = put_varint(out, run->length);
  out = put_varint(out, run->stride);
  draft->end = run->stride ? put_varint(out, run->count) : out;

  uint64_t place = mix(run->address, run->length),
           form = mix(run->stride ^ (uint64_t)site << 48, run->count);
  draft->hash[0] = mix(draft->hash[0] ^ place, form);
  draft->hash[1] = mix(draft->hash[1] ^ form, place);
  if (++draft->runs == RUNS_PER_RECORD)
    commit(draft);
}

static void add_site(struct draft *draft, uint32_t index) {
  const struct site *site = &draft->log->sites[index];
  const struct slot *slot = &draft->log->slots[index];
  struct run folded = site->folded;
  if (slot->next != NO_PREDICTION) {
    struct run latest = run_of_slot(slot, SHAPE_SIZE(site->shape));
    if (!run_fold(&folded, &latest))
      add_run(draft, index, &latest);
  }
  if (folded.count)
    add_run(draft, index, &folded);
}

void footprint_write(struct log *log) {
  if (!log->active_count)
    return;
  struct draft draft = {.log = log};
  for (uint32_t i = 0; i < log->active_count; i++)
    add_site(&draft, log->active[i]);
  for (uint32_t i = 0; i < log->listed_count; i++)
    add_run(&draft, log->listed[i].site, &log->listed[i].run);
  if (log->tile_count)
    tiles_drain(log, add_run, &draft);
  if (draft.runs)
    commit(&draft);

  uint32_t active = log->active_count;
  log->active_count = 0;
  KEEP_STORE_ORDER();
  for (uint32_t i = 0; i < active; i++) {
    struct site *site = &log->sites[log->active[i]];
    log->slots[log->active[i]].next = NO_PREDICTION;
    site->folded.count = 0;
    site->active = false;
    site->short_runs = 0;
  }
  log->listed_count = 0;
  if (log->tile_count)
    tiles_clear(log);
}
