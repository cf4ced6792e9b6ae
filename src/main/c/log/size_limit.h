// Under `ulimit -f`, a write beyond the limit raises SIGXFSZ, which ends a program. Our own writes
// must only fail, and leave the program's handling of that signal as it is.
#pragma once

#include <errno.h>
#include <signal.h>
#include <stdbool.h>
#include <time.h>

struct size_limit {
  sigset_t signal;
  sigset_t mask;
  bool was_pending;
};

static inline struct size_limit size_limit_defuse(void) {
  struct size_limit limit = {0};
  sigemptyset(&limit.signal);
  sigaddset(&limit.signal, SIGXFSZ);
  pthread_sigmask(SIG_BLOCK, &limit.signal, &limit.mask);
  sigset_t pending;
  limit.was_pending =
      sigismember(&limit.mask, SIGXFSZ) && !sigpending(&pending) && sigismember(&pending, SIGXFSZ);
  return limit;
}

// Takes the outcome of the writes in between, as a value of errno.
static inline void size_limit_restore(const struct size_limit *limit, int error) {
  if (error == EFBIG && !limit->was_pending)
    sigtimedwait(&limit->signal, NULL, &(struct timespec){0});
  pthread_sigmask(SIG_SETMASK, &limit->mask, NULL);
}
