// Logs what the program's pointers hold when it forks, so that a query can name `p[16]`.
//
// The recorder knows no types. It searches the executable's variables and the initial thread's
// stack for words that look like addresses, and watches those from then on: each outermost fork
// logs the ones that have changed. Searches and records both have a budget.
#pragma once

#include "recorder/thread.h"

// The program has allocated a heap block.
void pointers_allocate(uint64_t block, uint64_t bytes);

// The thread is about to fork, and the program's frames lie above `frame`.
void pointers_before_fork(struct thread *thread, uint64_t frame);
