// The marks that the plugins put in OpenMP loops.
#include "iterations/loops.h"

#include "recorder/directives.h"
#include "recorder/summaries.h"

// Instrumented code keeps frame pointers.
#pragma GCC diagnostic ignored "-Wframe-address"

void __offspan_loop_begin(unsigned construct, unsigned schedule, uint64_t chunk, unsigned lanes,
                          unsigned traits) {
  offspan_loop_begin((struct directive){construct, schedule, chunk, lanes, traits},
                     __builtin_frame_address(1), CALLER);
}

void __offspan_loop_end(unsigned construct) {
  offspan_loop_end(construct, __builtin_frame_address(1));
}

void __offspan_loop_unmarked(unsigned construct) { offspan_loop_unmarked(construct, CALLER); }

// Optimised code does the same in line.
void __offspan_iteration(uint64_t iteration, uint64_t count) {
  if (iteration - offspan_progress.iteration < offspan_progress.room)
    offspan_progress.iteration = iteration;
  else
    offspan_iteration(iteration, count);
}

// The same in a simd loop. Only the plugin treats the two differently.
__typeof__(__offspan_iteration) __offspan_lane __attribute__((alias("__offspan_iteration")));

// A variable that is passed here has left its function, so its accesses get markers.
void __offspan_lanes_share(const void *variable, size_t bytes) {
  struct history *history = offspan_self ? loops_innermost(offspan_self) : NULL;
  if (history && history->shared_count < SHARED_VARIABLES)
    history->shared[history->shared_count++] =
        (struct range){(uint64_t)variable, (uint64_t)variable + bytes};
}

void __offspan_ordered_simd(unsigned begins) { offspan_loop_pause(begins); }

// A summary whose last dimension is an OpenMP loop, from its iteration `first` on.
void __offspan_loop_summary(const void *address, shape shape, size_t bytes, int64_t stride0,
                            uint64_t count0, int64_t stride1, uint64_t count1, int64_t shift,
                            uint64_t iterations, uint64_t first) {
  struct box box = {{(uint64_t)address, bytes, 0, 1},
                    SUMMARY_DIMENSIONS,
                    {{stride0, count0}, {stride1, count1}, {shift, iterations}}};
  offspan_loop_summary(&box, shape, first, CALLER);
}
