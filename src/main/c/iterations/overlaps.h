// Sorts the pending accesses by address, to find the few that overlap another iteration's.
#pragma once

#include "iterations/history.h"

// Marks each series and single of the suspect tracks that may meet another. It may mark others too.
void overlaps_mark(struct history *history);
