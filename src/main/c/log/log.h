// A thread's log, with all that is not yet in its file.
//
// This lives in a shared mapping of the file thread-N.live, so the supervisor can finish it however
// the process ends, and the recorder needs no signal handler. The thread may thus stop between any
// two instructions: stores are ordered so that what is left behind never shows an access that did
// not happen.
#pragma once

#include "log/format.h"

#include <limits.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

#define KEEP_STORE_ORDER() atomic_signal_fence(memory_order_seq_cst)

enum {
  SLOTS = 1 << 16,
  LISTED_RUNS = 1 << 13,
  TILES = 1 << 12,
  TILE_WORDS = 64,
  TILE_PLACES = 4 * TILES,
  CACHED_FOOTPRINTS = 1 << 12,
  BLOCK_BYTES = 1 << 19,
  USED_BITS = 20,
};

// `count` pieces of `length` bytes, `stride` apart. Pieces do not touch; a single one has stride 0.
struct run {
  uint64_t address;
  uint64_t length;
  uint64_t stride;
  uint64_t count;
};

// Neither an address nor one stride from any, so the slot's next access takes the slow path.
#define NO_PREDICTION (1ull << 63)

// The rest of a site's state, at the same index as its slot.
struct site {
  struct run folded; // What earlier predictions add up to; count 0 if there were none.
  shape shape;
  bool active; // It has made an access in the open segment.
  uint8_t short_runs;
};

// One bit for each of 4096 adjacent elements, for a site whose addresses no stride describes.
struct tile {
  uint64_t key;  // The site in the top 16 bits, the tile's place in memory below.
  uint64_t used; // One bit for each of its words. The others are 0.
};

struct log {
  struct slot slots[SLOTS];

  uint32_t changing;     // 1 + the site that the slow path is rewriting, or 0.
  uint32_t active_count; // The sites of the open segment, in the order of their first access.
  uint32_t listed_count; // Runs that their site could not fold.
  uint32_t tile_count;
  uint32_t cached_runs;
  uint64_t position; // The file's size << USED_BITS | the bytes of whole records in `block`.

  uint64_t run;
  uint32_t thread;
  int error;       // Why the file could not be written. The log is then dead.
  void *workspace; // For compression. Valid only in the process that set it, as is `path`.
  char path[PATH_MAX];

  struct site sites[SLOTS];
  uint16_t active[SLOTS];
  struct {
    struct run run;
    uint32_t site;
  } listed[LISTED_RUNS];
  struct tile tiles[TILES];
  uint64_t tile_bits[TILES][TILE_WORDS];
  uint16_t tile_index[TILE_PLACES]; // A hash table of 1 + the place in `tiles`.
  uint16_t tile_order[TILES];
  struct {
    uint64_t hash[2];
    uint32_t runs;
  } cached[CACHED_FOOTPRINTS];
  uint8_t block[BLOCK_BYTES];
};

static inline uint64_t mix(uint64_t a, uint64_t b) {
  __uint128_t product = (__uint128_t)(a ^ 0x9e3779b97f4a7c15) * (b ^ 0xd1b54a32d192ed03);
  return (uint64_t)product ^ (uint64_t)(product >> 64);
}
