#include "iterations/history.h"

// The serial at which a stretch starts. Each earlier one has taken a tick.
static serial first_serial(const struct history *history, size_t stretch) {
  return history->stretches.items[stretch].start - (tick)stretch;
}

// The last index below `count` at which a condition holds. It holds at 0, and then up to some
// index.
#define LAST_WHERE(count, index, condition)                                                        \
  ({                                                                                               \
    size_t found = 0;                                                                              \
    for (size_t beyond = (count); beyond - found > 1;) {                                           \
      size_t index = found + (beyond - found) / 2;                                                 \
      if (condition)                                                                               \
        found = index;                                                                             \
      else                                                                                         \
        beyond = index;                                                                            \
    }                                                                                              \
    found;                                                                                         \
  })

struct moment history_moment(const struct history *history, tick tick) {
  size_t stretch =
      LAST_WHERE(history->stretches.count, at, history->stretches.items[at].start <= tick);
  serial serial = tick - (uint32_t)stretch;
  size_t index = LAST_WHERE(history->parts.count, at, history->parts.items[at].first <= serial);
  const struct part *part = &history->parts.items[index];
  return (struct moment){&history->stretches.items[stretch], part, serial,
                         part->iteration + (serial - part->first)};
}

const struct stretch *history_last_stretch(const struct history *history, serial serial) {
  return history->stretches.items +
         LAST_WHERE(history->stretches.count, at, first_serial(history, at) <= serial);
}

static size_t held_bytes(const struct history *history) {
  return history->parts.bytes + history->stretches.bytes + history->tracks.bytes +
         history->series.bytes + history->singles.bytes + history->extents.bytes +
         history->stamps.bytes + history->tiles.bytes + history->pages.bytes +
         (history->tile_numbers.places + history->page_numbers.places) * sizeof(struct table_entry);
}

uint64_t history_spare_bytes(const struct history *history) {
  return held_bytes(history) < process_loop_memory ? process_loop_memory - held_bytes(history) : 0;
}

bool history_affords(struct history *history, bool allocated) {
  if (!allocated || !history_spare_bytes(history))
    history_abandon(history);
  return !history->abandoned;
}

void history_abandon(struct history *history) {
  journal_address("abandoned_loop", (uint64_t)history->pc);
  history->abandoned = true;
  history->running = false;
}

void history_clear(struct history *history) {
  // What one loop needed must not be lacking to the next, which may need it for something else.
  if (held_bytes(history) > process_loop_memory / 4)
    history_free(history);
  history->most_singles = 0;
  history->running = history->abandoned = false;
  history->serial = history->tick = 0;
  history->parts.count = history->stretches.count = history->tracks.count = 0;
  history->series.count = history->singles.count = 0;
  history->stamps.count = history->tiles.count = history->pages.count = 0;
  table_clear(&history->tile_numbers);
  table_clear(&history->page_numbers);
}

void history_free(struct history *history) {
  VECTOR_FREE(history->parts);
  VECTOR_FREE(history->stretches);
  VECTOR_FREE(history->tracks);
  VECTOR_FREE(history->series);
  VECTOR_FREE(history->singles);
  VECTOR_FREE(history->extents);
  VECTOR_FREE(history->stamps);
  VECTOR_FREE(history->tiles);
  VECTOR_FREE(history->pages);
  table_free(&history->tile_numbers);
  table_free(&history->page_numbers);
}
