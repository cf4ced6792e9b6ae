// Whether this process is being recorded, and its journal: the few facts that belong to no thread.
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

#define EXPORTED __attribute__((visibility("default")))
#define CALLER __builtin_return_address(0)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

extern __attribute__((visibility("hidden"))) atomic_bool process_recording;
extern char process_folder[];
extern uint64_t process_run;

// The bytes that a thread may take to tell the iterations of a loop apart; 0 if it is not to.
extern uint64_t process_loop_memory;

// Starts to record, once, if OFFSPAN_TRACE says where. Returns whether recording is on.
bool process_start(void);

// Gives up for good, so that the trace ends at one point for all threads.
void process_fail(int error, const char *what);

// Notes, if this is a forked child, that it does something that a trace should have shown.
void process_note_unrecorded_work(void);

void journal(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Notes an instruction whose source line ("pc") or local variables ("function") will be needed, or
// at which something goes unchecked. No two kinds start with the same letter.
void journal_address(const char *kind, uint64_t pc);
