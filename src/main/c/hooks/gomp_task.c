// libomp runs gcc's detached tasks as if they had no detach clause. The trace must say so.
#include "hooks/wrap.h"

enum { GOMP_TASK_DETACHED = 1 << 13 };

WRAP(GOMP_task, void,
     (void *body, void *data, void *copy, long bytes, long alignment, bool deferred, unsigned flags,
      void *dependences, int priority, void *event)) {
  if (flags & GOMP_TASK_DETACHED)
    offspan_event((struct event){.callback = EVENT_UNSUPPORTED_DETACH, .pc = CALLER});
  __real_GOMP_task(body, data, copy, bytes, alignment, deferred, flags, dependences, priority,
                   event);
}
