#include "recorder/events.h"

void offspan_event(struct event event) {
  struct thread *thread = offspan_progress.wants == WANTS_NOTHING ? NULL : thread_enter();
  if (!thread)
    return;
  if (event.callback == EVENT_DISPATCH || event.callback == EVENT_WORK)
    strand_changed(thread);
  log_event(thread, event);
  thread_leave(thread);
}

void offspan_flush(int order, const void *pc) {
  struct thread *thread = thread_enter();
  if (!thread)
    return;
  thread->flushed = true;
  write_flush(thread, order, pc);
  thread_leave(thread);
}

void offspan_thread_number(const void *pc) {
  if (offspan_progress.wants == WANTS_NOTHING || (offspan_self && offspan_self->asked_number))
    return;
  struct thread *thread = thread_enter();
  if (thread) {
    log_event(thread, (struct event){.callback = EVENT_THREAD_NUMBER, .pc = pc});
    thread->asked_number = true;
    thread_leave(thread);
  }
}

static void note_unchecked(const char *cause, const void *pc) {
  if (thread_enter_attached()) {
    journal_address(cause, (uint64_t)pc);
    thread_leave(offspan_self);
  }
}

void offspan_sanitized(const void *pc) { note_unchecked("sanitized", pc); }

void offspan_ignored(const void *pc) { note_unchecked("ignored_accesses", pc); }
