#include "iterations/stamps.h"

#include "iterations/meetings.h"

#include <string.h>

enum { PAGE_BITS = 10, PAGE_BYTES = 1 << PAGE_BITS, COARSEST_GRAIN = 3, RECENT_TILES = 2048 };

static struct stamp *stamp_at(const struct history *history, const struct stamp_tile *tile,
                              uint64_t address) {
  return &history->stamps.items[tile->stamps + (address % PAGE_BYTES >> tile->grain)];
}

static inline void extend(struct stamp *stamp, tick tick) {
  stamp->first = stamp->first - 1 < tick ? stamp->first : tick;
  stamp->last = stamp->last > tick ? stamp->last : tick;
}

static inline uint64_t tile_key(uint64_t address, uint32_t track, int grain) {
  return (address >> PAGE_BITS << 14 | track) << 3 | 4 | (uint64_t)grain;
}

static uint32_t page_number(const struct history *history, uint64_t address) {
  return (uint32_t)table_get(&history->page_numbers, (address >> PAGE_BITS) + 1);
}

static uint32_t add_page(struct history *history, uint64_t address) {
  uint64_t *number = table_add(&history->page_numbers, (address >> PAGE_BITS) + 1);
  if (!number || !VECTOR_RESERVE(history->pages, 1))
    return 0;
  if (!*number) {
    history->pages.items[history->pages.count++] = (struct stamp_page){0};
    *number = history->pages.count;
  }
  return (uint32_t)*number;
}

static uint32_t add_tile(struct history *history, uint64_t key, uint32_t track, uint64_t address,
                         int grain) {
  size_t stamps = PAGE_BYTES >> grain;
  uint32_t page = add_page(history, address);
  uint64_t *number = table_add(&history->tile_numbers, key);
  if (!history_affords(history, page && number && VECTOR_RESERVE(history->tiles, 1) &&
                                    VECTOR_RESERVE(history->stamps, stamps) &&
                                    history->stamps.count + stamps <= UINT32_MAX))
    return 0;
  struct stamp_page *lists = &history->pages.items[page - 1];
  uint32_t *head = track_writes(&history->tracks.items[track]) ? &lists->writers : &lists->readers;
  history->tiles.items[history->tiles.count++] = (struct stamp_tile){
      (uint32_t)history->stamps.count, page, *head, (uint16_t)track, (uint8_t)grain};
  memset(&history->stamps.items[history->stamps.count], 0, stamps * sizeof(struct stamp));
  history->stamps.count += stamps;
  history->tracks.items[track].stamped = true;
  *number = *head = (uint32_t)history->tiles.count;
  return *head;
}

// The tile in which a track can stamp just these bytes, or null if the history has been abandoned.
static const struct stamp_tile *tile_for(struct history *history, uint32_t track,
                                         struct range bytes) {
  int grain = __builtin_ctzll(bytes.start | bytes.end | 1 << COARSEST_GRAIN);
  uint64_t size = SHAPE_SIZE(history->tracks.items[track].shape);
  if (size && size < 1u << grain)
    grain = __builtin_ctzll(size);
  uint64_t key = tile_key(bytes.start, track, grain);
  uint64_t number = table_get(&history->tile_numbers, key);
  if (!number && !(number = add_tile(history, key, track, bytes.start, grain)))
    return NULL;
  return &history->tiles.items[number - 1];
}

// Neighbouring stamps that are equal make one meeting.
static void compare(struct history *history, const struct stamp_tile *tile,
                    struct stamped_access access, struct range bytes) {
  const struct track *other = &history->tracks.items[tile->track];
  const struct stamp *stamp = stamp_at(history, tile, bytes.start);
  for (uint64_t start = bytes.start, end; start < bytes.end; start = end) {
    struct stamp found = *stamp++;
    uint64_t step = 1ull << tile->grain;
    for (end = (start | (step - 1)) + 1;
         end < bytes.end && stamp->first == found.first && stamp->last == found.last; stamp++)
      end += step;
    struct range common = {start, end < bytes.end ? end : bytes.end};
    if (found.last && found.last != access.tick)
      meeting_note(history, (struct stamped_access){other, found.last}, access, common);
    if (found.first != found.last && found.first != access.tick)
      meeting_note(history, (struct stamped_access){other, found.first}, access, common);
  }
}

static void compare_list(struct history *history, uint32_t first, struct stamped_access access,
                         struct range bytes) {
  for (uint32_t next = first; next; next = history->tiles.items[next - 1].next) {
    const struct stamp_tile *tile = &history->tiles.items[next - 1];
    if (tracks_conflict(access.track, &history->tracks.items[tile->track]))
      compare(history, tile, access, bytes);
  }
}

static void add_within_page(struct history *history, uint32_t track, tick tick, struct range bytes,
                            bool stay) {
  const struct stamp_tile *tile = stay ? tile_for(history, track, bytes) : NULL;
  uint32_t page = tile ? tile->page : page_number(history, bytes.start);
  if (!page)
    return;
  struct stamped_access access = {&history->tracks.items[track], tick};
  compare_list(history, history->pages.items[page - 1].writers, access, bytes);
  if (track_writes(access.track))
    compare_list(history, history->pages.items[page - 1].readers, access, bytes);
  if (!tile)
    return;
  struct stamp *stamp = stamp_at(history, tile, bytes.start);
  for (uint64_t left = (bytes.end - bytes.start) >> tile->grain; left; left--)
    extend(stamp++, tick);
}

// Takes from a range what lies on its first page.
static struct range take_page(struct range *bytes) {
  uint64_t start = bytes->start, border = (start | (PAGE_BYTES - 1)) + 1;
  bytes->start = border < bytes->end ? border : bytes->end;
  return (struct range){start, bytes->start};
}

void stamps_add(struct history *history, uint32_t track, tick tick, struct range bytes, bool stay) {
  while (bytes.start < bytes.end && !history->abandoned)
    add_within_page(history, track, tick, take_page(&bytes), stay);
}

static bool are_dense(const struct track *track) {
  uint64_t size = SHAPE_SIZE(track->shape);
  uint64_t stamps =
      size && size < 1 << COARSEST_GRAIN ? PAGE_BYTES / size : PAGE_BYTES >> COARSEST_GRAIN;
  return track->pages * stamps * sizeof(struct stamp) <= track->singles * sizeof(struct single);
}

static inline size_t recent_place(struct single single) {
  return ((single.address >> PAGE_BITS) + 613 * single.track) % RECENT_TILES;
}

void stamps_find_dense(struct history *history) {
  struct track *tracks = history->tracks.items;
  bool any_unknown = false;
  for (size_t i = 0; i < history->tracks.count; i++) {
    tracks[i].singles = tracks[i].pages = 0;
    any_unknown |= tracks[i].irregular && !tracks[i].dense;
  }
  if (!any_unknown)
    return;
  for (size_t i = 0; i < history->singles.count; i++)
    tracks[history->singles.items[i].track].singles++;
  struct table seen = {0};
  uint64_t recent[RECENT_TILES] = {0};
  for (size_t i = 0; i < history->singles.count; i++) {
    struct single single = history->singles.items[i];
    struct track *track = &tracks[single.track];
    uint64_t key = tile_key(single.address, single.track, 0);
    uint64_t *known = &recent[recent_place(single)], earlier = *known;
    *known = key;
    if (earlier == key || track->dense || !are_dense(track) || table_get(&seen, key))
      continue;
    uint64_t *is_seen = table_add(&seen, key);
    if (is_seen)
      *is_seen = true;
    track->pages += 1 + single.length / PAGE_BYTES;
  }
  table_free(&seen);
  for (size_t i = 0; i < history->tracks.count; i++)
    tracks[i].dense |= tracks[i].singles && are_dense(&tracks[i]);
}

size_t stamps_add_unopposed(struct history *history, struct single *singles, size_t count) {
  struct {
    uint64_t key;
    uint32_t stamps;
  } recent[RECENT_TILES] = {0};
  size_t left = 0;
  for (size_t i = 0; i < count; i++) {
    struct single single = singles[i];
    const struct track *track = &history->tracks.items[single.track];
    uint64_t size = SHAPE_SIZE(track->shape);
    if (track->opposed || !size || size > 1 << COARSEST_GRAIN ||
        (single.address | single.length) & (size - 1) ||
        single.address % PAGE_BYTES + single.length > PAGE_BYTES) {
      singles[left++] = single;
      continue;
    }
    int grain = __builtin_ctzll(size);
    uint64_t key = tile_key(single.address, single.track, grain);
    __auto_type known = &recent[recent_place(single)];
    if (UNLIKELY(known->key != key)) {
      const struct stamp_tile *tile =
          tile_for(history, single.track, (struct range){single.address, single.address + size});
      if (!tile)
        return 0;
      known->key = key;
      known->stamps = tile->stamps;
    }
    struct stamp *stamp =
        &history->stamps.items[known->stamps + (single.address % PAGE_BYTES >> grain)];
    for (struct stamp *end = stamp + (single.length >> grain); stamp < end; stamp++)
      extend(stamp, single.tick);
  }
  return left;
}

static void remove_from_list(struct history *history, uint32_t first, struct range bytes) {
  for (uint32_t next = first; next; next = history->tiles.items[next - 1].next) {
    const struct stamp_tile *tile = &history->tiles.items[next - 1];
    struct stamp *from = stamp_at(history, tile, bytes.start);
    memset(from, 0, (size_t)(stamp_at(history, tile, bytes.end - 1) + 1 - from) * sizeof *from);
  }
}

void stamps_remove(struct history *history, struct range bytes) {
  while (bytes.start < bytes.end && history->pages.count) {
    struct range piece = take_page(&bytes);
    uint32_t page = page_number(history, piece.start);
    if (page) {
      remove_from_list(history, history->pages.items[page - 1].writers, piece);
      remove_from_list(history, history->pages.items[page - 1].readers, piece);
    }
  }
}
