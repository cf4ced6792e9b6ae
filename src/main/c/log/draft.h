// A record of accesses under construction: a footprint of runs, or the scattered elements of a
// site.
#pragma once

#include "log/block.h"

enum { RUNS_PER_RECORD = 2048, ELEMENTS_PER_RECORD = 8192 };

struct draft {
  struct log *log;
  uint8_t *start;
  uint8_t *end;
  uint32_t count;    // Of runs or elements; 0 if no record is begun.
  uint64_t previous; // The address of the last run, or the index of the last element.
};

void draft_add_run(struct draft *draft, uint32_t site, const struct run *run);

// Adds elements in ascending order: those of `bits`, counted from `first`. The record before must
// have been committed if it was one of runs, or of another site.
void draft_add_elements(struct draft *draft, uint32_t site, uint64_t first, uint64_t bits);

// Ends the record, if one is begun.
void draft_commit(struct draft *draft);

// The same, where the caller has a digest of all that went into the record.
void draft_commit_as(struct draft *draft, struct digest digest);

// Logs that the record with this digest comes again, if the reader still has it. Says whether so.
bool drafts_repeat(struct log *log, struct digest digest);

// Makes writer and reader forget the records that a later one could otherwise just repeat.
void drafts_forget(struct log *log);
