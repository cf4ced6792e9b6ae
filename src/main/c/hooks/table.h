// What the tables of the compilers' own libraries share.
#pragma once

#include "hooks/wrap.h"
#include "recorder/call_table.h"

// A function that returns an integer, a pointer or nothing.
#define WRAP_RUNTIME(name, ...) DESCRIBE(name, word, __VA_ARGS__)
