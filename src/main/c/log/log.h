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
  TILES = 1 << 14,
  TILE_WORDS = 8,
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

// All that the path of an access reads. The site has touched start, start + stride, and so on, up
// to but not including `next`; or with stride 0 just `start`.
struct slot {
  uint64_t key; // Of an instruction and its call stack; 0 if the slot is free.
  uint64_t next;
  int64_t stride;
  uint64_t start;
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

// One bit for each of 512 adjacent elements, for a site whose addresses no stride describes.
struct tile {
  uint64_t key; // The site in the top 16 bits, the tile's place in memory below.
  uint64_t bits[TILE_WORDS];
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
  uint16_t tile_index[2 * TILES]; // A hash table of 1 + the place in `tiles`.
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
