// The executable and its libraries: where they lie, and which are instrumented.
#pragma once

#include "recorder/process.h"

enum module_kind { MODULE_OTHER, MODULE_INSTRUMENTED, MODULE_OPENMP, MODULE_LOADER };

// An instrumented module has been loaded.
EXPORTED void offspan_init(void);

// Notes in the journal what has been loaded since the last scan.
void modules_scan(void);

enum module_kind module_kind_at(const void *pc);

// Visits the calling thread's thread-local storage in each module that has some by now.
typedef void tls_visitor(void *context, uint64_t address, uint64_t bytes);
void modules_visit_tls(tls_visitor *visit, void *context);
