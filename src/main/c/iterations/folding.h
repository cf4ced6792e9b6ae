// Takes the accesses of the running iteration, and folds those of each site as far as they go.
#pragma once

#include "iterations/history.h"

// An access of its site's size, or the accesses of a run.
void folding_add_element(struct history *history, uint32_t site, uint64_t address,
                         enum arrival arrival);
void folding_add_run(struct history *history, uint32_t site, const struct run *run,
                     enum arrival arrival);

// Each of `count` iterations from `first` on touched a run, `shift` bytes after the one before.
void folding_add_series(struct history *history, uint32_t site, const struct run *run,
                        int64_t shift, uint64_t first, uint64_t count);

// Leaves all that is half folded among the pending accesses.
void folding_finish(struct history *history);
