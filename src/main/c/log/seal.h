// Ends a thread's log.
#pragma once

#include "log/log.h"

// Writes out all that `log` holds, as its last block, and deletes its live file. Returns 0 or an
// errno.
int seal_log(struct log *log, const char *process_folder);

// As seal_log, for a thread of a process that has ended.
int offspan_seal(const char *process_folder, unsigned thread);

// The name of a thread's live file, in PATH_MAX bytes. Returns 0 or an errno.
int live_path(char *path, const char *process_folder, unsigned thread);
