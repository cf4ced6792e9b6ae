// The steps of the instrumentation, in their order. Each has a file of its own. Those that are
// passes return what the pass manager must do after them.
#pragma once

#include "independence.h"

namespace offspan {

// Before the first step: keeps the calls that GCC itself adds away from the recorder's wrappers.
void bypass_wrappers_of_own_calls(void *event, void *data);

// Deals with the code of libstdc++ that common/harmless.h names.
unsigned excuse_library_code(function *fun);

std::string mangled_name(const function *fun);

// Marks loops, sections and the blocks of `single` and `masked`, of which the runtime says too
// little. Gives atomics the lines of their statements.
unsigned mark_constructs(function *fun);

// Lets debug information name the copies of scalars that regions are handed.
unsigned name_copies(function *fun);

// Removes the stores that write a shared scalar back after a region that only read it.
unsigned drop_needless_write_backs(function *fun);

// Gives a marker to each plain access that another thread might see.
void mark_accesses(function *fun, const independence &of_thread);

// Reports the atomics that the sanitizer skips, and locked instructions.
void mark_synchronisation(function *fun);

// Gives the calls that start a region or a task the line and the scope of their directive.
// Says before each fork where its region stands, so that the user can choose among regions.
void place_forks(function *fun);

// Marks the intrinsics, and the items of input and output, that gfortran leaves to its library.
void mark_fortran_library(function *fun);

// Drops the markers of memory that has turned out private.
unsigned drop_private_markers(function *fun);

// The body of a region reads what it was handed anew for each use. This drops the markers of such
// reads that repeat one of the same block, unless the body also writes there.
void drop_repeated_reads(function *fun);

// Replaces the markers of loops by summaries.
unsigned summarise_loops(function *fun);

// Keeps the sanitizer's calls for frames, atomics and virtual tables, and drops those for accesses.
unsigned edit_sanitizer_calls(function *fun);

// In optimised code, turns markers into lists, and has the recorder called only where it is wanted.
unsigned lower_markers(function *fun);

} // namespace offspan
