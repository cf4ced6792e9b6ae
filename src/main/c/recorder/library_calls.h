// What a call of an uninstrumented library does to the program's memory, as accesses of its caller.
#pragma once

#include "recorder/thread.h"

// Whether the call that returns to `pc` is one of instrumented code.
EXPORTED bool offspan_is_library_call(const void *pc);

// The bytes of a string with its terminator, but at most `most`.
EXPORTED size_t offspan_text_bytes(uintptr_t string, size_t most);

// These leave out null pointers and constants, and preserve errno.
EXPORTED void offspan_library_access(uintptr_t address, size_t bytes, shape kind, const void *pc);

// An access to what `function` keeps from call to call. Its `twin`, or "-", does without that.
EXPORTED void offspan_hidden_state(uintptr_t address, size_t bytes, shape kind,
                                   const char *function, const char *twin, const void *pc);
