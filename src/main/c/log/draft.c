#include "log/draft.h"

#include <string.h>

enum {
  HEADER_BYTES = 5, // The record's tag, its place in the cache, and its count.
  RUN_BYTES = 5 * VARINT_BYTES,
  HASH_STEP = 16,
  MOST_CACHED_RUNS = 1 << 17, // Bounds what a reader must keep for each thread.
};

void drafts_forget(struct log *log) {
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

static void begin(struct draft *draft, enum record tag, size_t most_bytes) {
  uint8_t *start = record_begin(draft->log, HEADER_BYTES + most_bytes + HASH_STEP);
  *draft = (struct draft){draft->log, start, start + HEADER_BYTES, 0, 0};
  *start = (uint8_t)tag;
}

static struct digest digest_of(const struct draft *draft) {
  __builtin_memset(draft->end, 0, HASH_STEP);
  struct digest digest = {*draft->start, draft->count};
  for (const uint8_t *at = draft->start + HEADER_BYTES; at < draft->end; at += HASH_STEP) {
    uint64_t words[2];
    __builtin_memcpy(words, at, HASH_STEP);
    digest_add(&digest, words[0], words[1]);
  }
  return digest;
}

// Iterative programs repeat their footprints. A repeat is three bytes.
bool drafts_repeat(struct log *log, struct digest digest) {
  uint32_t place = digest.low % CACHED_FOOTPRINTS;
  if (log->cached[place].digest.low != digest.low || log->cached[place].digest.high != digest.high)
    return false;
  uint8_t *out = record_begin(log, 3);
  out[0] = RECORD_REPEAT;
  put_16(out + 1, place);
  record_commit(log, out + 3);
  return true;
}

void draft_commit_as(struct draft *draft, struct digest digest) {
  if (!draft->count)
    return;
  struct log *log = draft->log;
  uint32_t place = digest.low % CACHED_FOOTPRINTS;
  put_16(draft->start + 1, place);
  put_16(draft->start + 3, draft->count);
  record_commit(log, draft->end);
  log->cached_runs += draft->count - log->cached[place].runs;
  log->cached[place].digest = digest;
  log->cached[place].runs = draft->count;
  if (log->cached_runs > MOST_CACHED_RUNS)
    drafts_forget(log);
  draft->count = 0;
}

void draft_commit(struct draft *draft) {
  if (!draft->count)
    return;
  struct digest digest = digest_of(draft);
  if (drafts_repeat(draft->log, digest))
    draft->count = 0;
  else
    draft_commit_as(draft, digest);
}

void draft_add_run(struct draft *draft, uint32_t site, const struct run *run) {
  if (!draft->count)
    begin(draft, RECORD_FOOTPRINT, RUNS_PER_RECORD * RUN_BYTES);
  uint8_t *out = put_varint(draft->end, site);
  out = put_delta(out, run->address, &draft->previous);
  out = put_varint(out, run->length);
  out = put_varint(out, run->stride);
  draft->end = run->stride ? put_varint(out, run->count) : out;
  if (++draft->count == RUNS_PER_RECORD)
    draft_commit(draft);
}

void draft_add_elements(struct draft *draft, uint32_t site, uint64_t first, uint64_t bits) {
  if (!draft->count) {
    begin(draft, RECORD_SCATTER, (1 + ELEMENTS_PER_RECORD) * VARINT_BYTES);
    draft->end = put_varint(draft->end, site);
  }
  uint8_t *out = draft->end;
  uint64_t previous = draft->previous;
  uint32_t count = draft->count;
  for (; bits; bits &= bits - 1, count++) {
    uint64_t element = first + (uint64_t)__builtin_ctzll(bits);
    out = put_varint(out, element - previous);
    previous = element;
  }
  *draft = (struct draft){draft->log, draft->start, out, count, previous};
  if (count > ELEMENTS_PER_RECORD - 64)
    draft_commit(draft);
}
