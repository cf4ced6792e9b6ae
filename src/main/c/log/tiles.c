#include "log/tiles.h"

#include "log/runs.h"

size_t tiles_mark_known_pieces(struct log *log, uint32_t site, const struct piece *pieces,
                               size_t count) {
  uint64_t size = SHAPE_SIZE(log->sites[site].shape), unfit = (size - 1) | -ADDRESS_LIMIT;
  int shift = __builtin_ctzll(size);
  size_t taken = 0;
  for (; taken < count; taken++) {
    uint64_t first = pieces[taken].address >> shift, elements = pieces[taken].length >> shift;
    if (UNLIKELY((pieces[taken].address | pieces[taken].length) & unfit || elements >= 64 ||
                 first % TILE_ELEMENTS + elements > TILE_ELEMENTS))
      break;
    uint32_t found = *tile_place(log, tile_key(site, first));
    if (UNLIKELY(!found))
      break;
    uint64_t bits = (1ull << elements) - 1;
    tile_set(log, found - 1, first, bits << first % 64);
    if (UNLIKELY(first % 64 + elements > 64))
      tile_set(log, found - 1, first + 64, bits >> (64 - first % 64));
  }
  return taken;
}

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

static uint32_t site_of_tile(const struct log *log, uint32_t rank) {
  return (uint32_t)(log->tiles[log->tile_order[rank]].key >> TILE_SITE_SHIFT);
}

// Visits the words that have bits, in the sorted tiles from `from` up to `to`. `first` is the index
// in memory of a word's first element.
#define FOR_EACH_WORD(log, from, to, first, bits)                                                  \
  for (uint32_t rank = (from), tile; rank < (to) && (tile = (log)->tile_order[rank], 1); rank++)   \
    for (uint64_t used = (log)->tiles[tile].used, first, bits;                                     \
         used && (bits = (log)->tile_bits[tile][__builtin_ctzll(used)],                            \
                 first = first_element(&(log)->tiles[tile], used), 1);                             \
         used &= used - 1)

static uint64_t first_element(const struct tile *tile, uint64_t used) {
  return (tile->key & ((1ull << TILE_SITE_SHIFT) - 1)) * TILE_ELEMENTS +
         64 * (uint64_t)__builtin_ctzll(used);
}

// Folds the elements into runs, for as long as there are at most `most`. Without a draft, it only
// tries. Returns whether it came to the end.
static bool drain_as_runs(struct log *log, struct draft *draft, uint32_t from, uint32_t to,
                          uint32_t most) {
  uint32_t site = site_of_tile(log, from), runs = 0;
  uint64_t size = SHAPE_SIZE(log->sites[site].shape);
  struct run folded = {0};
  FOR_EACH_WORD(log, from, to, first, bits) {
    while (bits) {
      uint64_t carried = bits + (bits & (0 - bits)); // Clears the lowest stretch of ones.
      uint64_t start = (uint64_t)__builtin_ctzll(bits);
      uint64_t end = carried ? (uint64_t)__builtin_ctzll(carried) : 64;
      bits &= carried;
      struct run piece = {(first + start) * size, (end - start) * size, 0, 1};
      if (run_fold(&folded, &piece))
        continue;
      if (++runs > most)
        return false;
      if (draft)
        draft_add_run(draft, site, &folded);
      folded = piece;
    }
  }
  if (draft && folded.count)
    draft_add_run(draft, site, &folded);
  return true;
}

static void drain_as_elements(struct draft *draft, uint32_t from, uint32_t to) {
  uint32_t site = site_of_tile(draft->log, from);
  draft_commit(draft);
  FOR_EACH_WORD(draft->log, from, to, first, bits) {
    if (bits)
      draft_add_elements(draft, site, first, bits);
  }
  draft_commit(draft);
}

// An element takes about a byte, and a run six. Elements are for those that lie far apart.
static bool is_scattered(struct log *log, uint32_t from, uint32_t to) {
  enum { MOST_RUNS = 256, SAMPLED_TILES = 16, DENSE_PER_WORD = 8 };
  uint64_t words = 0, elements = 0;
  FOR_EACH_WORD(log, from, to - from < SAMPLED_TILES ? to : from + SAMPLED_TILES, first, bits) {
    (void)first;
    words++;
    elements += (uint64_t)__builtin_popcountll(bits);
  }
  return elements < DENSE_PER_WORD * words && !drain_as_runs(log, NULL, from, to, MOST_RUNS);
}

void tiles_drain(struct draft *draft) {
  struct log *log = draft->log;
  sort_by_key(log);
  for (uint32_t from = 0, to = 0; from < log->tile_count; from = to) {
    while (to < log->tile_count && site_of_tile(log, to) == site_of_tile(log, from))
      to++;
    if (is_scattered(log, from, to))
      drain_as_elements(draft, from, to);
    else
      drain_as_runs(log, draft, from, to, UINT32_MAX);
  }
}

void tiles_clear(struct log *log) {
  for (uint32_t tile = 0; tile < log->tile_count; tile++) {
    for (uint32_t at = tile_home(log->tiles[tile].key); log->tile_index[at];
         at = (at + 1) % TILE_PLACES)
      log->tile_index[at] = 0;
    for (uint64_t used = log->tiles[tile].used; used; used &= used - 1)
      log->tile_bits[tile][__builtin_ctzll(used)] = 0;
  }
  log->tile_count = 0;
}
