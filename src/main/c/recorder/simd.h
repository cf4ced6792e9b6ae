// The lanes of simd loops.
#pragma once

#include "recorder/thread.h"

// For an attached thread: whether the simd loop at `pc` is new to it, that the loop begins, and
// that its next lane does. The call after the last lane ends the region.
EXPORTED bool offspan_simd_wanted(const void *pc);
EXPORTED void offspan_simd_begin(unsigned lanes, const void *pc);
EXPORTED void offspan_simd_lane(void);
