// The program's own events, from include/offspan.h.
#include "recorder/events.h"

void offspan_mark(const char *name, long value) {
  offspan_event(
      (struct event){.callback = EVENT_MARK, .value = (uint64_t)value, .name = name, .pc = CALLER});
}
