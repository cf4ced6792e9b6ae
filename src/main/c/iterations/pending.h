// The series and singles that have yet to be stamped. Most never are: when their history ends, it
// is plain that nobody wrote their bytes, or that each iteration kept to bytes of its own.
#pragma once

#include "iterations/history.h"

// Stamps the singles that take less room that way, and says whether there is now room for more.
bool pending_thin_out(struct history *history, size_t more);

// Makes room for more of either, unless the history has to be abandoned.
static inline bool pending_reserve_singles(struct history *history, size_t more) {
  return history->singles.count + more <= history->most_singles
             ? HISTORY_RESERVE(history, singles, more)
             : pending_thin_out(history, more);
}

bool pending_reserve_series(struct history *history);

// Stamps all, since more accesses will follow.
void pending_stamp_all(struct history *history);

// Finds the meetings of a history that will get no more accesses.
void pending_conclude(struct history *history);
