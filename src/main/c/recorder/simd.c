// The first iterations of a simd loop are logged as a region, with an implicit task for each lane.
// An event in every iteration would cost too much, so each thread does that once for each loop.
#include "recorder/simd.h"

#include "recorder/events.h"

#include <omp-tools.h>

bool offspan_simd_wanted(const void *pc) {
  struct thread *thread = offspan_self;
  for (size_t probe = 0; probe < SIMD_LOOPS; probe++) {
    const void **seen = &thread->simd.seen[((uintptr_t)pc + probe) % SIMD_LOOPS];
    if (*seen == pc)
      return false;
    if (!*seen) {
      *seen = pc;
      return true;
    }
  }
  return false;
}

void offspan_simd_begin(unsigned lanes, const void *pc) {
  struct thread *thread = offspan_self;
  thread->simd.region = thread_new_id(thread);
  thread->simd.lanes = lanes;
  thread->simd.begun = 0;
  offspan_event((struct event){.callback = EVENT_PARALLEL_BEGIN,
                               .kind = REGION_SIMD,
                               .id = thread->simd.region,
                               .size = lanes,
                               .pc = pc});
}

void offspan_simd_lane(void) {
  struct thread *thread = offspan_self;
  if (thread->simd.begun)
    offspan_event((struct event){.callback = EVENT_IMPLICIT_TASK, .endpoint = ompt_scope_end});
  if (thread->simd.begun < thread->simd.lanes) {
    offspan_event((struct event){.callback = EVENT_IMPLICIT_TASK,
                                 .endpoint = ompt_scope_begin,
                                 .id = thread_new_id(thread),
                                 .related = thread->simd.region,
                                 .value = thread->simd.begun++,
                                 .size = thread->simd.lanes});
  } else {
    thread->simd.lanes = 0;
    offspan_event((struct event){
        .callback = EVENT_PARALLEL_END, .kind = REGION_SIMD, .id = thread->simd.region});
  }
}
