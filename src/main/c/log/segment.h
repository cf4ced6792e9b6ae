// Adds accesses to the open segment.
//
// A site's accesses pass through up to three forms. Its slot follows one stride. When that breaks,
// the finished run is folded into the site's earlier ones, as rows or columns of one block. What
// does not fold is kept as it is, and a site that keeps breaking its stride moves to bitmaps.
#pragma once

#include "log/rows.h"

// Gives a site its place among those of the segment, which are logged in that order.
static inline void segment_activate(struct log *log, uint32_t site) {
  if (!log->sites[site].active) {
    log->sites[site].active = true;
    log->active[log->active_count] = (uint16_t)site;
    KEEP_STORE_ORDER();
    log->active_count++;
  }
}

// An access of its site's size.
void segment_add_element(struct log *log, uint32_t site, uint64_t address);

// Such accesses that lie scattered.
void segment_add_pieces(struct log *log, uint32_t site, const struct piece *pieces, size_t count);

void segment_add_run(struct log *log, uint32_t site, const struct run *run);

// A run, and its repeats along one more dimension.
void segment_add_repeats(struct log *log, uint32_t site, const struct run *run,
                         struct dimension onward);

// All that the open lists hold, the slow way. That is for a log which is about to end.
void segment_add_open_lists(struct log *log);
