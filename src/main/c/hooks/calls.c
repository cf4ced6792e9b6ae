// Keeps the shadow stack. Recursion is folded, or each path through it would be a site of its own.
#include "log/machine.h"
#include "recorder/events.h"

// Instrumented code keeps frame pointers, and our caller has set its own up by now.
#pragma GCC diagnostic ignored "-Wframe-address"

// clang counts the offsets of variables from the frame pointer, and gcc from the call's stack
// pointer.
#define CLANG_BASE ((uint64_t)__builtin_frame_address(1))
#define GCC_BASE CALLERS_STACK_POINTER(CLANG_BASE)

static inline __attribute__((always_inline)) struct thread *enter(const void *call, uint64_t base,
                                                                  bool sanitized) {
  struct thread *thread = offspan_self;
  if (UNLIKELY(!thread) && !(thread = offspan_attach()))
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

void __offspan_enter_gcc(const void *call, uint64_t base) { enter(call, base, false); }

void __offspan_enter_llvm(const void *call) { enter(call, CLANG_BASE, false); }

// The slots of a function's accesses, side by side, and the key of the first.
struct window {
  struct slot *slots;
  uint64_t key;
};

// For code that checks its predictions in line. If nothing is recorded, no key ever matches.
// Nor does one within an iteration, whose history must see every access.
struct window __offspan_enter_window(const void *call) {
  static struct slot idle[WINDOW_SLOTS];
  struct thread *thread = enter(call, CLANG_BASE, false);
  if (UNLIKELY(!thread))
    return (struct window){idle, 1};
  uint64_t hash = mix(thread->context, (uint64_t)CALLER);
  uint64_t first = (hash & 0xffff) * (SLOTS - WINDOW_SLOTS) >> 16;
  return (struct window){thread->in_iteration ? idle : &thread->log.slots[first],
                         (hash / (KEY_STEP * SLOTS) * SLOTS + first) * KEY_STEP};
}

void __tsan_func_exit(void) {
  struct thread *thread = offspan_self;
  if (UNLIKELY(!thread || thread->depth == thread->base))
    return;
  thread->context = frame_at(thread, --thread->depth)->context;
  if (UNLIKELY(thread->depth == thread->base))
    offspan_task_returned();
}
