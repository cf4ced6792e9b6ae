// Logs what the program's pointers hold when it forks, so that a query can name `p[16]`.
//
// The recorder knows no types. It searches the executable's variables and the initial thread's
// stack for words that look like addresses, and watches those from then on: each outermost fork
// logs the ones that have changed. Where one leads to a new heap block, the pointers in that block
// are logged once, so that a report can name `rows[3][5]`. Searches and records all have a budget.
#pragma once

#include "recorder/thread.h"

// The program has allocated a heap block.
void pointers_allocate(uint64_t block, uint64_t bytes);

// The thread is about to fork a region outside any other, and the program's frames lie above
// `frame`.
void pointers_before_fork(struct thread *thread, uint64_t frame);
