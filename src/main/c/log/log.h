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
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

enum {
  SLOTS = 1 << 16,
  UNFOLDED_RUNS = 1 << 13,
  TILES = 1 << 12,
  TILE_WORDS = 64,
  TILE_PLACES = 4 * TILES,
  CACHED_FOOTPRINTS = 1 << 12,
  LISTS = 1 << 15,
  LIST_MEMBERS = 1 << 15,
  LISTED_WORDS = 1 << 18,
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

// Higher addresses are not the program's: the access is about to fault.
#define ADDRESS_LIMIT (1ull << 57)

// A site has touched start, start + stride, and so on, up to but not including `next`; or with
// stride 0 just `start`.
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

// One bit for each of 4096 adjacent elements, for a site whose addresses no stride describes.
struct tile {
  uint64_t key;  // The site in the top 16 bits, the tile's place in memory below.
  uint64_t used; // One bit for each of its words. The others are 0.
};

// One of the accesses that each row of a list stands for.
struct member {
  uint64_t offset;
  uint32_t columns;
  uint16_t site;
  uint16_t size; // Its site's.
};

// The rows that a group of accesses has added, as interface.h has it. It takes rows while it is
// open.
struct list {
  struct list_head head; // Its `end` is null unless it is open.
  uint32_t first_word;
  uint32_t generation; // Of the log's words, when it was given its own.
  uint16_t first_member;
  uint16_t capacity; // In rows.
  uint8_t members;   // 0 until it has been described.
  uint8_t width;
  bool has_boxes; // Some members are ranges or summaries.
};

_Static_assert(sizeof(struct list) == LIST_BYTES, "the plugins rely on this size");

// Stands for the content of a record.
struct digest {
  uint64_t low;
  uint64_t high;
};

struct log {
  struct slot slots[SLOTS];

  uint32_t changing;       // 1 + the site that the slow path is rewriting, or 0.
  uint32_t active_count;   // The sites of the open segment, in the order of their first access.
  uint32_t unfolded_count; // Runs that their site could not fold.
  uint32_t open_count;     // The lists that are open, in the order of their first rows.
  uint32_t tile_count;
  uint32_t cached_runs;
  uint64_t position; // The file's size << USED_BITS | the bytes of whole records in `block`.

  uint64_t address; // Of this log, in the process that records.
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
  } unfolded[UNFOLDED_RUNS];
  uint16_t open[LISTS];
  struct list lists[LISTS];
  struct member members[LIST_MEMBERS];
  uint64_t words[LISTED_WORDS];
  struct tile tiles[TILES];
  uint64_t tile_bits[TILES][TILE_WORDS];
  uint16_t tile_index[TILE_PLACES]; // A hash table of 1 + the place in `tiles`.
  uint16_t tile_order[TILES];
  struct {
    struct digest digest;
    uint32_t runs;
  } cached[CACHED_FOOTPRINTS];
  uint8_t block[BLOCK_BYTES];
};

static inline uint64_t mix(uint64_t a, uint64_t b) {
  __uint128_t product = (__uint128_t)(a ^ 0x9e3779b97f4a7c15) * (b ^ 0xd1b54a32d192ed03);
  return (uint64_t)product ^ (uint64_t)(product >> 64);
}

static inline void digest_add(struct digest *digest, uint64_t first, uint64_t second) {
  *digest = (struct digest){mix(digest->low ^ first, digest->high + second),
                            mix(digest->high ^ second, digest->low + first) + digest->low};
}
