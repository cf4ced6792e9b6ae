// Takes the accesses of a loop's iterations, and folds those of each site as far as they go.
#pragma once

#include "iterations/history.h"
#include "log/rows.h"

// A series of so few accesses takes more room than singles do. After so many of those in a row, a
// site's single accesses are no longer folded.
enum { FEW_ACCESSES = 3, MOST_MISFITS = 4 };

// Accesses must come before the next event, and fold best in the order of their ticks.

// An access of its site's size, or the accesses of a run.
void folding_add_element(struct history *history, uint32_t site, uint64_t address, tick tick);
void folding_add_run(struct history *history, uint32_t site, const struct run *run, tick tick);

// Takes all of a series but its track.
void folding_add_series(struct history *history, uint32_t site, struct series series);

// Pieces that lie scattered, and that no single is too short for. Unless they are `counted` by the
// iterations of this history, they all belong to the running one.
void folding_add_pieces(struct history *history, uint32_t site, const struct piece *pieces,
                        size_t count, bool counted);

// Leaves all that is half folded among the pending accesses.
void folding_finish(struct history *history);

static inline struct single single_of(uint64_t address, tick tick, uint16_t track,
                                      uint64_t length) {
  return (struct single){address, tick, track, (uint16_t)length};
}

// Adds the run of a later iteration to a series, if it fits.
static inline bool series_extend(struct series *series, const struct run *run, tick tick) {
  if (!series->count || run->length != series->run.length || run->stride != series->run.stride ||
      run->count != series->run.count || tick <= series->first)
    return false;
  if (series->count == 1) {
    series->shift = (int64_t)(run->address - series->run.address);
    series->step = tick - series->first;
  } else if (tick != series->first + series->count * series->step ||
             run->address != series->run.address + series->count * (uint64_t)series->shift) {
    return false;
  }
  series->count++;
  return true;
}

// Deals with what comes by the million in a loop without lanes: an element that is private, that
// belongs to a site which is no longer folded, or that continues its site's row or series.
static inline bool folding_add_quickly(struct history *history, uint32_t site, uint64_t address,
                                       uint64_t size) {
  if (history_is_private(history, address))
    return true;
  struct track *track = history_track(history, site);
  if (!track || track->part != history->parts.count)
    return false;
  if (track->misfits == MOST_MISFITS) {
    if (history->singles.count >= history->most_singles || !VECTOR_HAS_ROOM(history->singles, 1))
      return false;
    track->irregular = true;
    history->singles.items[history->singles.count++] =
        single_of(address, history->tick, history->track_of[site], size);
  } else if (!track->row.count) {
    return false;
  } else if (track->tick == history->tick) {
    if (!fold_piece(&track->row, address, size))
      return false;
  } else {
    if (track->rows.count || track->stretch != history->stretches.count ||
        !series_extend(&track->series, &track->row, track->tick))
      return false;
    track->row = (struct run){address, size, 0, 1};
    track->tick = history->tick;
  }
  track_cover(track, (struct range){address, address + size});
  return true;
}
