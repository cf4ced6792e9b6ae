#include "recorder/attach.h"

#include "recorder/modules.h"
#include "recorder/records.h"

#include <errno.h>

static void write_tls(void *thread, enum memory_kind kind, uint64_t address, uint64_t bytes) {
  write_event(thread, allocation(kind, address, bytes));
}

// std::cin, cout, cerr and clog. Threads may share them, although their headers' code reads and
// sets their flags without a lock.
EXPORTED extern char _ZSt3cin[] __attribute__((weak)), _ZSt4cout[] __attribute__((weak)),
    _ZSt4cerr[] __attribute__((weak)), _ZSt4clog[] __attribute__((weak));
enum { STREAM_BYTES = 34 * sizeof(void *) };

static void write_standard_streams(struct thread *thread) {
  const char *streams[] = {_ZSt3cin, _ZSt4cout, _ZSt4cerr, _ZSt4clog};
  for (size_t i = 0; i < sizeof streams / sizeof *streams; i++)
    if (streams[i])
      write_event(thread, allocation(MEMORY_RUNTIME, (uint64_t)streams[i], STREAM_BYTES));
}

struct thread *offspan_attach(void) {
  int saved_errno = errno;
  struct thread *thread = thread_create();
  if (thread) {
    thread->levels[0].stack_top = thread->stack_top;
    write_event(thread, allocation(MEMORY_STACK, thread->stack_bottom,
                                   thread->stack_top - thread->stack_bottom));
    modules_visit_tls(write_tls, thread, thread->stack_top);
    if (!thread->log.thread)
      write_standard_streams(thread);
    offspan_self = thread;
  }
  errno = saved_errno;
  return thread;
}
