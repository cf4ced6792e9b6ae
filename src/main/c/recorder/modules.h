// The executable and its libraries: where they lie, and which are instrumented.
#pragma once

#include "recorder/thread.h"

enum module_kind { MODULE_OTHER, MODULE_INSTRUMENTED, MODULE_OPENMP, MODULE_LOADER };

// Notes in the journal what has been loaded since the last scan.
void modules_scan(void);

enum module_kind module_kind_at(const void *pc);

// Logs the calling thread's thread-local storage in each module that has some by now.
void modules_log_tls(struct thread *thread);
