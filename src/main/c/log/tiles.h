// Bitmaps of the elements that irregular sites have touched.
#pragma once

#include "log/draft.h"

enum { TILE_ELEMENTS = 64 * TILE_WORDS, TILE_SITE_SHIFT = 48 };

static inline uint32_t tile_home(uint64_t key) {
  return (uint32_t)(key * 0x9e3779b97f4a7c15 >> (64 - __builtin_ctz(TILE_PLACES)));
}

static inline uint64_t tile_key(uint32_t site, uint64_t element) {
  return (uint64_t)site << TILE_SITE_SHIFT ^ element / TILE_ELEMENTS;
}

// Where in the index a tile is, or would be.
static inline uint16_t *tile_place(struct log *log, uint64_t key) {
  uint32_t at = tile_home(key);
  while (log->tile_index[at] && log->tiles[log->tile_index[at] - 1].key != key)
    at = (at + 1) % TILE_PLACES;
  return &log->tile_index[at];
}

static inline void tile_set(struct log *log, uint32_t tile, uint64_t element) {
  uint32_t word = element / 64 % TILE_WORDS;
  log->tiles[tile].used |= 1ull << word;
  log->tile_bits[tile][word] |= 1ull << element % 64;
}

// Marks the element with this index in memory, if its tile exists.
static inline bool tiles_mark_known(struct log *log, uint32_t site, uint64_t element) {
  uint32_t found = *tile_place(log, tile_key(site, element));
  if (found)
    tile_set(log, found - 1, element);
  return found;
}

// Marks an element in any case. There must be room for one more tile.
static inline void tiles_mark(struct log *log, uint32_t site, uint64_t element) {
  uint64_t key = tile_key(site, element);
  uint16_t *place = tile_place(log, key);
  if (!*place) {
    log->tiles[log->tile_count] = (struct tile){.key = key};
    KEEP_STORE_ORDER();
    *place = (uint16_t)++log->tile_count;
  }
  tile_set(log, *place - 1u, element);
}

// Adds what the tiles hold to a draft.
void tiles_drain(struct draft *draft);

void tiles_clear(struct log *log);
