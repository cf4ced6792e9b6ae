// Keeps the shadow stack. Recursion is folded, or each path through it would be a site of its own.
#include "log/machine.h"
#include "recorder/events.h"
#include "recorder/lists.h"

// Instrumented code keeps frame pointers, and our caller has set its own up by now.
#pragma GCC diagnostic ignored "-Wframe-address"

// clang counts the offsets of variables from the frame pointer, and gcc from the call's stack
// pointer.
#define CLANG_BASE ((uint64_t)__builtin_frame_address(1))
#define GCC_BASE CALLERS_STACK_POINTER(CLANG_BASE)

static inline __attribute__((always_inline)) struct thread *enter(const void *call, uint64_t base,
                                                                  bool sanitized) {
  struct thread *thread = offspan_self;
  if (UNLIKELY(!thread) &&
      (offspan_progress.wants == WANTS_NOTHING || !(thread = offspan_attach())))
    return NULL;
  if (UNLIKELY(thread->depth == thread->base))
    offspan_task_entered(__builtin_frame_address(1));

  uint64_t pc = (uint64_t)call, function = (uint64_t)CALLER;
  uint32_t caller = thread->depth++;
  struct frame *frame = frame_at(thread, caller + 1);
  uint32_t *recent = &thread->recent_calls[(function >> 4) % RECENT_CALLS];
  if (*recent > thread->base && *recent <= caller &&
      frame_at(thread, *recent)->function == function) {
    *frame = *frame_at(thread, *recent);
  } else {
    // Which of the runtime's functions starts a task is of no interest.
    uint64_t context = caller == thread->base ? 1 : mix(thread->context, pc);
    *frame = (struct frame){.function = function, .pc = pc, .context = context, .caller = caller};
    *recent = caller + 1;
    if (sanitized)
      offspan_sanitized(CALLER);
  }
  frame->base = base;
  frame->considered = false;
  frame->sanitized = sanitized;
  thread->context = frame->context;
  return thread;
}

// The sanitizer's entry does not say which compiler calls it. It is taken for gcc, unless clang or
// flang links the module and has the linker wrap it.
void __tsan_func_entry(const void *call) { enter(call, GCC_BASE, true); }

void __wrap___tsan_func_entry(const void *call) { enter(call, CLANG_BASE, true); }

// The lists of a function that has none of its own just now. They are never open.
struct list __offspan_idle[FUNCTION_LISTS];

// The key is 0 if the function has not been entered, and so is not to be left.
static inline __attribute__((always_inline)) struct window window_for(struct thread *thread,
                                                                      uint32_t lists) {
  if (UNLIKELY(!thread) || !lists)
    return (struct window){__offspan_idle, thread != NULL};
  uint64_t function = mix(thread->context, (uint64_t)CALLER) | 1;
  if (thread->windows[window_home(function)].key == function && !thread->busy)
    return window_at(thread, window_home(function));
  struct window window = offspan_window(function, lists);
  return (struct window){window.lists ? window.lists : __offspan_idle, window.key};
}

struct window __offspan_enter_gcc(const void *call, uint64_t base, uint32_t lists) {
  return window_for(enter(call, base, false), lists);
}

struct window __offspan_enter_llvm(const void *call, uint32_t lists) {
  return window_for(enter(call, CLANG_BASE, false), lists);
}

void __tsan_func_exit(void) {
  struct thread *thread = offspan_self;
  if (UNLIKELY(!thread || thread->depth == thread->base))
    return;
  thread->context = frame_at(thread, --thread->depth)->context;
  if (UNLIKELY(thread->depth == thread->base))
    offspan_task_returned();
}
