// The lifetimes of blocks from allocators other than malloc.
#pragma once

#include "recorder/thread.h"

// A block has been handed to the program, or is about to be taken back from it.
EXPORTED void offspan_allocated(const void *block, size_t bytes, const void *pc);
EXPORTED void offspan_freeing(const void *block, size_t bytes, const void *pc);

// Keeps one bit for a block, for all modules, whether or not they are recorded. Returns the old
// one.
EXPORTED bool offspan_swap_block_mark(const void *block, bool mark);
