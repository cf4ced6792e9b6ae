#include "parts.h"

int from_library;

// The increment is on another line than that of archive.c.
void count_in_library(void) { from_library++; }
