#include "log/tiles.h"

#include "log/runs.h"

// Shell sort, since qsort may allocate.
static void sort_by_key(struct log *log) {
  uint16_t *order = log->tile_order;
  for (uint32_t i = 0; i < log->tile_count; i++)
    order[i] = (uint16_t)i;
  for (uint32_t gap = log->tile_count; gap > 1;) {
    gap = gap < 5 ? 1 : gap * 5 / 11;
    for (uint32_t i = gap; i < log->tile_count; i++) {
      uint16_t moved = order[i];
      uint32_t to = i;
      for (; to >= gap && log->tiles[order[to - gap]].key > log->tiles[moved].key; to -= gap)
        order[to] = order[to - gap];
      order[to] = moved;
    }
  }
}

static void forget_index(struct log *log) {
  for (uint32_t i = 0; i < log->tile_count; i++)
    for (uint32_t at = tile_home(log->tiles[i].key); log->tile_index[at];
         at = (at + 1) % (2 * TILES))
      log->tile_index[at] = 0;
}

void tiles_drain(struct log *log, run_consumer *consume, void *context) {
  sort_by_key(log);
  struct run folded = {0};
  uint32_t folded_site = 0;
  for (uint32_t i = 0; i < log->tile_count; i++) {
    const struct tile *tile = &log->tiles[log->tile_order[i]];
    uint32_t site = (uint32_t)(tile->key >> TILE_SITE_SHIFT);
    uint64_t size = SHAPE_SIZE(log->sites[site].shape);
    uint64_t element = (tile->key & ((1ull << TILE_SITE_SHIFT) - 1)) * TILE_ELEMENTS;
    for (int word = 0; word < TILE_WORDS; word++, element += 64) {
      for (uint64_t bits = tile->bits[word]; bits;) {
        uint64_t carried = bits + (bits & (0 - bits)); // Clears the lowest stretch of ones.
        uint64_t first = (uint64_t)__builtin_ctzll(bits);
        uint64_t end = carried ? (uint64_t)__builtin_ctzll(carried) : 64;
        bits &= carried;
        struct run piece = {(element + first) * size, (end - first) * size, 0, 1};
        if (folded.count && (site != folded_site || !run_fold(&folded, &piece))) {
          consume(context, folded_site, &folded);
          folded.count = 0;
        }
        if (!folded.count) {
          folded = piece;
          folded_site = site;
        }
      }
    }
  }
  if (folded.count)
    consume(context, folded_site, &folded);
}

void tiles_clear(struct log *log) {
  forget_index(log);
  log->tile_count = 0;
}
