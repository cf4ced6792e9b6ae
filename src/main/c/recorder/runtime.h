// Notes when the OpenMP runtime is at work, so that a run of which it reports nothing can be told
// from one that never used it.
#pragma once

// A block has been allocated by the code at `pc`. The runtime allocates some whenever it starts.
void runtime_note_allocation(const void *pc);

// The runtime has shut down, and will not report to a tool again.
void runtime_note_shutdown(void);
