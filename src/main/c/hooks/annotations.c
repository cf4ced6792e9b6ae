// The functions of <sanitizer/tsan_interface.h>, and those of its common interface that code calls.
#include "hooks/annotations.h"

#include "recorder/accesses.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

enum {
  READ_LOCK = 1 << 3,
  TRY_FAILED = 1 << 5,
  RECURSIVE_LOCK = 1 << 6,
  RECURSIVE_UNLOCK = 1 << 7
};

ANNOTATION void __tsan_acquire(void *address) { offspan_acquire(cell_of(address), CALLER); }
ANNOTATION void __tsan_release(void *address) { offspan_release(cell_of(address), CALLER); }

// The accesses by which a mutex does its work are none of the program's.
ANNOTATION void __tsan_mutex_pre_lock(void *mutex, unsigned flags) { begin_ignoring(); }

ANNOTATION void __tsan_mutex_post_lock(void *mutex, unsigned flags, int recursion) {
  end_ignoring();
  for (int holds = flags & TRY_FAILED       ? 0
                   : flags & RECURSIVE_LOCK ? recursion
                                            : 1;
       holds > 0; holds--)
    offspan_locked(mutex, flags & READ_LOCK, CALLER);
}

ANNOTATION int __tsan_mutex_pre_unlock(void *mutex, unsigned flags) {
  int holds = 1;
  while (offspan_unlocking(mutex, CALLER) && flags & RECURSIVE_UNLOCK)
    holds++;
  begin_ignoring();
  return holds;
}

ANNOTATION void __tsan_mutex_post_unlock(void *mutex, unsigned flags) { end_ignoring(); }
ANNOTATION void __tsan_mutex_pre_signal(void *mutex, unsigned flags) { begin_ignoring(); }
ANNOTATION void __tsan_mutex_post_signal(void *mutex, unsigned flags) { end_ignoring(); }
ANNOTATION void __tsan_mutex_pre_divert(void *mutex, unsigned flags) { end_ignoring(); }
ANNOTATION void __tsan_mutex_post_divert(void *mutex, unsigned flags) { begin_ignoring(); }
ANNOTATION void __tsan_mutex_create(void *mutex, unsigned flags) {}
ANNOTATION void __tsan_mutex_destroy(void *mutex, unsigned flags) {}

// A library that is not instrumented says that one of its objects is used. One byte stands for it.
ANNOTATION void __tsan_external_read(void *object, void *pc, void *tag) {
  offspan_range(object, 1, KIND_READ, pc ? pc : CALLER);
}

ANNOTATION void __tsan_external_write(void *object, void *pc, void *tag) {
  offspan_range(object, 1, KIND_WRITE, pc ? pc : CALLER);
}

ANNOTATION void *__tsan_external_register_tag(const char *type) { return (void *)type; }
ANNOTATION void __tsan_external_register_header(void *tag, const char *header) {}
ANNOTATION void __tsan_external_assign_tag(void *object, void *tag) {}

// A fiber is known by a number, and a thread's own fiber by the address of this variable.
static __thread void *running_fiber;

ANNOTATION void *__tsan_get_current_fiber(void) {
  return running_fiber ? running_fiber : &running_fiber;
}

ANNOTATION void *__tsan_create_fiber(unsigned flags) {
  static _Atomic uintptr_t fibers;
  void *fiber = (void *)++fibers;
  offspan_release(cell_of(fiber), CALLER);
  return fiber;
}

// The next thread to run a fiber goes on where the last one left it.
ANNOTATION void __tsan_switch_to_fiber(void *fiber, unsigned flags) {
  offspan_release(cell_of(__tsan_get_current_fiber()), CALLER);
  running_fiber = fiber;
  offspan_acquire(cell_of(fiber), CALLER);
}

ANNOTATION void __tsan_destroy_fiber(void *fiber) {}
ANNOTATION void __tsan_set_fiber_name(void *fiber, const char *name) {}

// These are about the sanitizer's own reports and memory.
ANNOTATION void __tsan_check_no_mutexes_held(void) {}
ANNOTATION void __tsan_flush_memory(void) {}
ANNOTATION void __sanitizer_print_stack_trace(void) {}
ANNOTATION void __sanitizer_set_death_callback(void (*callback)(void)) {}
ANNOTATION void __sanitizer_set_report_path(const char *path) {}
ANNOTATION void __sanitizer_set_report_fd(void *file) {}
ANNOTATION void __sanitizer_report_error_summary(const char *summary) {}
ANNOTATION void __sanitizer_sandbox_on_notify(void *arguments) {}

#define UNALIGNED(bits)                                                                            \
  typedef uint##bits##_t unaligned##bits __attribute__((aligned(1), may_alias));                   \
  ANNOTATION uint##bits##_t __sanitizer_unaligned_load##bits(const unaligned##bits *address) {     \
    record_access(address, SHAPE(KIND_READ, bits / 8), CALLER);                                    \
    return *address;                                                                               \
  }                                                                                                \
  ANNOTATION void __sanitizer_unaligned_store##bits(unaligned##bits *address,                      \
                                                    uint##bits##_t value) {                        \
    record_access(address, SHAPE(KIND_WRITE, bits / 8), CALLER);                                   \
    *address = value;                                                                              \
  }

UNALIGNED(16)
UNALIGNED(32)
UNALIGNED(64)
