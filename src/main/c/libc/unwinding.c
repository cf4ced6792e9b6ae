// The wrappers of pthread_once and of waits clean up when an exception or a cancellation passes.
// That takes two functions of libgcc_s. The recorder is preloaded into every process, so to link
// that library would impose this system's release on programs that bring a newer one.
#include "recorder/process.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <unwind.h>

static void *in_unwinder(const char *name) {
  void *unwinder = dlopen("libgcc_s.so.1", RTLD_LAZY);
  void *function = unwinder ? dlsym(unwinder, name) : NULL;
  if (!function)
    abort(); // As glibc does, whose own frame is next to ours.
  return function;
}

_Unwind_Reason_Code __gcc_personality_v0(int version, _Unwind_Action actions, uint64_t class,
                                         struct _Unwind_Exception *exception,
                                         struct _Unwind_Context *context) {
  __typeof__(__gcc_personality_v0) *real = in_unwinder("__gcc_personality_v0");
  return real(version, actions, class, exception, context);
}

void resume_unwinding(struct _Unwind_Exception *exception) __asm__("_Unwind_Resume");

void resume_unwinding(struct _Unwind_Exception *exception) {
  __typeof__(resume_unwinding) *real = in_unwinder("_Unwind_Resume");
  real(exception);
}
