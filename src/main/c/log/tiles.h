// Bitmaps of the elements that irregular sites have touched.
#pragma once

#include "log/log.h"

enum { TILE_ELEMENTS = 64 * TILE_WORDS, TILE_SITE_SHIFT = 48 };

static inline uint32_t tile_home(uint64_t key) {
  return (uint32_t)(key * 0x9e3779b97f4a7c15 >> 49) % (2 * TILES);
}

static inline uint64_t tile_key(uint32_t site, uint64_t element) {
  return (uint64_t)site << TILE_SITE_SHIFT ^ element / TILE_ELEMENTS;
}

// Marks the element with this index in memory, if its tile is where it is first looked for.
static inline bool tiles_mark_known(struct log *log, uint32_t site, uint64_t element) {
  uint64_t key = tile_key(site, element);
  uint32_t found = log->tile_index[tile_home(key)];
  if (!found || log->tiles[found - 1].key != key)
    return false;
  log->tiles[found - 1].bits[element / 64 % TILE_WORDS] |= 1ull << element % 64;
  return true;
}

// Marks an element in any case. There must be room for one more tile.
static inline void tiles_mark(struct log *log, uint32_t site, uint64_t element) {
  uint64_t key = tile_key(site, element);
  uint32_t at = tile_home(key);
  while (log->tile_index[at] && log->tiles[log->tile_index[at] - 1].key != key)
    at = (at + 1) % (2 * TILES);
  if (!log->tile_index[at]) {
    log->tiles[log->tile_count] = (struct tile){.key = key};
    KEEP_STORE_ORDER();
    log->tile_index[at] = (uint16_t)++log->tile_count;
  }
  log->tiles[log->tile_index[at] - 1].bits[element / 64 % TILE_WORDS] |= 1ull << element % 64;
}

typedef void run_consumer(void *context, uint32_t site, const struct run *run);

// Hands over what the tiles hold as runs.
void tiles_drain(struct log *log, run_consumer *consume, void *context);

void tiles_clear(struct log *log);
