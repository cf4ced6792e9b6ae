// The series and singles that have yet to be stamped. Most never are: when their history ends, it
// is plain that nobody wrote their bytes, or that each iteration kept to bytes of its own.
#pragma once

#include "iterations/history.h"

// Past these counts, the accesses are stamped to make room.
enum { MOST_SINGLES = 1 << 21, MOST_SERIES = 1 << 17 };

// Makes room for one more of either, unless the history has to be abandoned.
bool pending_reserve_single(struct history *history);
bool pending_reserve_series(struct history *history);

// Stamps all, since more accesses will follow.
void pending_stamp_all(struct history *history);

// Finds the meetings of a history that will get no more accesses.
void pending_conclude(struct history *history);
