#include "parts.h"

int from_archive;

void count_in_archive(void) { from_archive++; }
