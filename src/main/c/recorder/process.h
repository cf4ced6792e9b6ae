// Whether this process is being recorded, and its journal: the few facts that belong to no thread.
#pragma once

#include "log/log.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

#define EXPORTED __attribute__((visibility("default")))
#define CALLER __builtin_return_address(0)

extern __attribute__((visibility("hidden"))) atomic_bool process_recording;
extern char process_folder[];
extern uint64_t process_run;

// The bytes that a thread may take to tell the iterations of a loop apart; 0 if it is not to.
extern uint64_t process_loop_memory;

// The values of --sample, or 0; and of --only and --skip, as recorder/selection.c reads them.
extern uint64_t process_sample;
extern const char *process_only;
extern const char *process_skip;
extern __attribute__((visibility("hidden"))) bool process_selects; // Any of those is given.

// How many batches of outermost regions there have been, if it selects. This lies in a file.
extern struct batch_counts {
  _Atomic uint64_t recorded;
  _Atomic uint64_t left_out;
} *process_batches;

// Starts to record, once, if OFFSPAN_TRACE says where. Returns whether recording is on.
bool process_start(void);

// Gives up for good, so that the trace ends at one point for all threads.
void process_fail(int error, const char *what);

// Notes, if this is a forked child, that it does something that a trace should have shown.
void process_note_unrecorded_work(void);

void journal(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Notes an instruction whose source line ("pc") or local variables ("function") will be needed, or
// at which something goes unchecked. No two kinds for one instruction start with the same letter.
void journal_address(const char *kind, uint64_t pc);
