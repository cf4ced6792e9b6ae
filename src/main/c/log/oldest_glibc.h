// Comes before each file of the recorder and the plugins. A compiler may bring headers that are
// newer than the system's C library, and from glibc 2.38 on those would call strtol and sscanf by
// new names.
#pragma once

#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <features.h>

#undef __GLIBC_USE_C2X_STRTOL
#define __GLIBC_USE_C2X_STRTOL 0
#undef __GLIBC_USE_C23_STRTOL
#define __GLIBC_USE_C23_STRTOL 0
