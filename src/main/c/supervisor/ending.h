/* How a supervised program ended. */
#ifndef OFFSPAN_SUPERVISOR_ENDING_H
#define OFFSPAN_SUPERVISOR_ENDING_H

#include <sys/types.h>

struct ending {
  enum { ENDED_BY_EXIT, ENDED_BY_SIGNAL, ENDED_BY_TIMEOUT, ENDED_UNSEEN } cause;
  int number; /* The exit status, or the signal. */
  pid_t pid;
};

/* The status that a shell, or timeout(1), would give. */
static inline int ending_status(const struct ending *ending) {
  switch (ending->cause) {
  case ENDED_BY_SIGNAL:
    return 128 + ending->number;
  case ENDED_BY_TIMEOUT:
    return 124;
  default:
    return ending->number;
  }
}

#endif
