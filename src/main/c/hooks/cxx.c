// The C++ runtime: who calls new and delete, the initialisation of local statics, and handlers.
#include "hooks/callers.h"
#include "recorder/atomics.h"
#include "recorder/exceptions.h"

WRAP_FOR_CALLER(_Znwm)
WRAP_FOR_CALLER(_Znam)
WRAP_FOR_CALLER(_ZnwmRKSt9nothrow_t)
WRAP_FOR_CALLER(_ZnamRKSt9nothrow_t)
WRAP_FOR_CALLER(_ZnwmSt11align_val_t)
WRAP_FOR_CALLER(_ZnamSt11align_val_t)
WRAP_FOR_CALLER(_ZdlPv)
WRAP_FOR_CALLER(_ZdaPv)
WRAP_FOR_CALLER(_ZdlPvm)
WRAP_FOR_CALLER(_ZdaPvm)
WRAP_FOR_CALLER(_ZdlPvSt11align_val_t)
WRAP_FOR_CALLER(_ZdaPvSt11align_val_t)
WRAP_FOR_CALLER(_ZdlPvmSt11align_val_t)
WRAP_FOR_CALLER(_ZdaPvmSt11align_val_t)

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

// Its first member is the exception that the innermost handler has caught.
EXPORTED void **__cxa_get_globals(void);

WRAP(__cxa_end_catch, void, (void)) {
  offspan_disown_caught(*__cxa_get_globals(), CALLER);
  __real___cxa_end_catch();
}
