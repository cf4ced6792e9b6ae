// Takes the accesses of the running iteration, and folds those of each site as far as they go.
#pragma once

#include "iterations/history.h"
#include "log/runs.h"

// An access of its site's size, or the accesses of a run.
void folding_add_element(struct history *history, uint32_t site, uint64_t address,
                         enum arrival arrival);
void folding_add_run(struct history *history, uint32_t site, const struct run *run,
                     enum arrival arrival);

// Each of `count` iterations from `first` on touched a run, `shift` bytes after the one before.
void folding_add_series(struct history *history, uint32_t site, const struct run *run,
                        int64_t shift, uint64_t first, uint64_t count);

// Leaves all that is half folded among the pending accesses.
void folding_finish(struct history *history);

// As folding_add_element for each of many addresses.
void folding_add_list(struct history *history, uint32_t site, const uint64_t *addresses,
                      size_t count, enum arrival arrival);

// Deals with an element that is private or continues its site's row, in a loop without lanes.
static inline bool folding_add_quickly(struct history *history, uint32_t site, uint64_t address,
                                       uint64_t size) {
  if (history_is_private(history, address))
    return true;
  struct track *track = history_track(history, site);
  if (!track || track->tick != history->tick || !track->row.count ||
      !fold_piece(&track->row, address, size))
    return false;
  track_cover(track, (struct range){address, address + size});
  return true;
}
