// The C++ runtime: who calls new and delete, and the initialisation of local statics.
#include "hooks/wrap.h"
#include "recorder/atomics.h"

// malloc and free, called from inside the operators, take this for their caller.
static struct thread *note_caller(const void *pc) {
  struct thread *thread = offspan_self;
  if (thread)
    thread->caller = pc;
  return thread;
}

static void forget_caller(struct thread **thread) {
  if (*thread)
    (*thread)->caller = NULL;
}

// Every variant takes up to three words, and we pass on three whichever it is.
#define WRAP_OPERATOR(name)                                                                        \
  WRAP(name, void *, (uintptr_t first, uintptr_t second, uintptr_t third)) {                       \
    struct thread *thread __attribute__((cleanup(forget_caller), unused)) = note_caller(CALLER);   \
    return __real_##name(first, second, third);                                                    \
  }

WRAP_OPERATOR(_Znwm)
WRAP_OPERATOR(_Znam)
WRAP_OPERATOR(_ZnwmRKSt9nothrow_t)
WRAP_OPERATOR(_ZnamRKSt9nothrow_t)
WRAP_OPERATOR(_ZnwmSt11align_val_t)
WRAP_OPERATOR(_ZnamSt11align_val_t)
WRAP_OPERATOR(_ZdlPv)
WRAP_OPERATOR(_ZdaPv)
WRAP_OPERATOR(_ZdlPvm)
WRAP_OPERATOR(_ZdaPvm)
WRAP_OPERATOR(_ZdlPvSt11align_val_t)
WRAP_OPERATOR(_ZdaPvSt11align_val_t)
WRAP_OPERATOR(_ZdlPvmSt11align_val_t)
WRAP_OPERATOR(_ZdaPvmSt11align_val_t)

// Those who find the static initialised get there by an instrumented, acquiring load of the guard.
WRAP(__cxa_guard_acquire, int, (void *guard)) {
  int first = __real___cxa_guard_acquire(guard);
  offspan_acquire(guard, CALLER);
  return first;
}

WRAP(__cxa_guard_release, void, (void *guard)) {
  offspan_release(guard, CALLER);
  __real___cxa_guard_release(guard);
}

WRAP(__cxa_guard_abort, void, (void *guard)) {
  offspan_release(guard, CALLER);
  __real___cxa_guard_abort(guard);
}
