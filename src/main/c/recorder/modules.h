// The executable and its libraries: where they lie, and which are instrumented.
#pragma once

#include "log/format.h"
#include "recorder/process.h"

#include <link.h>

enum module_kind { MODULE_OTHER, MODULE_INSTRUMENTED, MODULE_OPENMP, MODULE_LOADER };

struct dl_phdr_info;

// Whether anything has been loaded since the last call with this counter, which starts at 0.
bool modules_loaded_since(unsigned long long *loads);

// Visits each loaded module. The visitor may use the dynamic loader.
void modules_visit(void (*visit)(const struct dl_phdr_info *module, enum module_kind kind));

// A module's segment of this type that holds an address, or null.
const ElfW(Phdr) *
    module_segment(const struct dl_phdr_info *module, unsigned type, const void *address);

// The number, or the address, that a module's dynamic section has under a tag; or else 0.
uint64_t module_entry(const struct dl_phdr_info *module, int tag);
const void *module_table(const struct dl_phdr_info *module, int tag);

// Notes in the journal what has been loaded since the last scan.
void modules_scan(void);

enum module_kind module_kind_at(const void *pc);

// Whether an address lies among the code and constants of an instrumented module.
bool module_has_constant_at(uint64_t address);

// Where the executable's writable variables lie.
void modules_find_globals(uint64_t *start, uint64_t *end);

// Visits the calling thread's thread-local storage in each module that has some by now, and the
// room that is kept for libraries to come. That of a language's runtime, where `errno` lies, is
// MEMORY_RUNTIME: it leads to none of the program's data, so code that touches it has not learnt
// which thread runs it.
typedef void tls_visitor(void *context, enum memory_kind kind, uint64_t address, uint64_t bytes);
void modules_visit_tls(tls_visitor *visit, void *context, uint64_t stack_top);
