#include "recorder/attach.h"

#include "recorder/modules.h"
#include "recorder/records.h"

#include <errno.h>

static void write_tls(void *thread, enum memory_kind kind, uint64_t address, uint64_t bytes) {
  write_event(thread, allocation(kind, address, bytes));
}

struct thread *offspan_attach(void) {
  int saved_errno = errno;
  struct thread *thread = thread_create();
  if (thread) {
    thread->levels[0].stack_top = thread->stack_top;
    write_event(thread, allocation(MEMORY_STACK, thread->stack_bottom,
                                   thread->stack_top - thread->stack_bottom));
    modules_visit_tls(write_tls, thread);
    offspan_self = thread;
  }
  errno = saved_errno;
  return thread;
}
