// Keeps the shadow stack. Recursion is folded, or each path through it would be a site of its own.
#include "recorder/api.h"

// Instrumented code keeps frame pointers, and our caller has set its own up by now.
#pragma GCC diagnostic ignored "-Wframe-address"

void __tsan_func_entry(const void *call) {
  struct thread *thread = offspan_self;
  if (UNLIKELY(!thread) && !(thread = offspan_attach()))
    return;
  if (UNLIKELY(thread->depth == thread->base))
    offspan_task_entered(__builtin_frame_address(1));

  uint64_t pc = (uint64_t)call;
  uint32_t caller = thread->depth++;
  struct frame *frame = frame_at(thread, caller + 1);
  uint32_t *recent = &thread->recent_calls[(pc >> 2) % RECENT_CALLS];
  if (*recent > thread->base && *recent <= caller && frame_at(thread, *recent)->pc == pc) {
    *frame = *frame_at(thread, *recent);
  } else {
    // Which of the runtime's functions starts a task is of no interest.
    uint64_t context = caller == thread->base ? 1 : mix(thread->context, pc);
    *frame = (struct frame){pc, context, caller};
    *recent = caller + 1;
  }
  thread->context = frame->context;
}

void __tsan_func_exit(void) {
  struct thread *thread = offspan_self;
  if (UNLIKELY(!thread || thread->depth == thread->base))
    return;
  thread->context = frame_at(thread, --thread->depth)->context;
  if (UNLIKELY(thread->depth == thread->base))
    offspan_task_returned();
}
