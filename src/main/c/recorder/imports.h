// The functions that a loaded module takes from others, and the places that hold their addresses.
#pragma once

#include <link.h>
#include <stdbool.h>

// One place that the dynamic loader fills with the address of a function.
struct import {
  const struct dl_phdr_info *module;
  const char *name;
  void **place;
  unsigned symbol;
  bool is_call; // The loader may leave such a place to be filled at the first call.
};

void imports_visit(const struct dl_phdr_info *module, void (*visit)(const struct import *));

// The function that the loader has chosen, or will choose. Null if there is none.
void *import_target(const struct import *import);

// The C library's function of this name and version, whoever else may define one. Null if the
// module was not linked against the C library's.
void *import_in_c_library(const struct import *import);

void import_redirect(const struct import *import, void *function);

// Whether a function is the C library's, or that of a preloaded library which stands in for it.
bool is_c_library_function(const void *function);

// Looks a symbol up in one library, such as "libm.so.6", if that is loaded.
void *loaded_symbol(const char *file, const char *name, const char *version);
