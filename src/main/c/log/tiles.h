// Bitmaps of the elements that irregular sites have touched.
#pragma once

#include "log/draft.h"
#include "log/rows.h"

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

// Sets bits in the word that holds an element.
static inline void tile_set(struct log *log, uint32_t tile, uint64_t element, uint64_t bits) {
  uint32_t word = element / 64 % TILE_WORDS;
  log->tiles[tile].used |= 1ull << word;
  log->tile_bits[tile][word] |= bits;
}

// Marks the element with this index in memory, if its tile exists.
static inline bool tiles_mark_known(struct log *log, uint32_t site, uint64_t element) {
  uint32_t found = *tile_place(log, tile_key(site, element));
  if (found)
    tile_set(log, found - 1, element, 1ull << element % 64);
  return found;
}

// There must be room for one more tile.
static inline uint32_t tile_of(struct log *log, uint32_t site, uint64_t element) {
  uint64_t key = tile_key(site, element);
  uint16_t *place = tile_place(log, key);
  if (!*place) {
    log->tiles[log->tile_count] = (struct tile){.key = key};
    KEEP_STORE_ORDER();
    *place = (uint16_t)++log->tile_count;
  }
  return *place - 1u;
}

// Marks fewer than 64 adjacent elements, and makes the one or two tiles that they need.
static inline void tiles_mark(struct log *log, uint32_t site, uint64_t first, uint64_t count) {
  uint64_t bits = (1ull << count) - 1, last = first + count - 1;
  tile_set(log, tile_of(log, site, first), first, bits << first % 64);
  if (last / 64 != first / 64)
    tile_set(log, tile_of(log, site, last), last, bits >> (64 - first % 64));
}

// Marks the elements of some pieces, up to one that is long or misaligned or has no tile. Returns
// how many.
size_t tiles_mark_known_pieces(struct log *log, uint32_t site, const struct piece *pieces,
                               size_t count);

// Adds what the tiles hold to a draft.
void tiles_drain(struct draft *draft);

void tiles_clear(struct log *log);
