#include "recorder/attach.h"

#include "recorder/clock.h"
#include "recorder/columns.h"
#include "recorder/imports.h"
#include "recorder/modules.h"
#include "recorder/records.h"
#include "recorder/selection.h"

#include <errno.h>

static void write_tls(void *thread, enum memory_kind kind, uint64_t address, uint64_t bytes) {
  write_allocation(thread, kind, address, bytes);
}

// std::cin, cout, cerr and clog. Threads may share them, although their headers' code reads and
// sets their flags without a lock.
EXPORTED extern char _ZSt3cin[] __attribute__((weak)), _ZSt4cout[] __attribute__((weak)),
    _ZSt4cerr[] __attribute__((weak)), _ZSt4clog[] __attribute__((weak));
enum { STREAMS = 4, STREAM_BYTES = 34 * sizeof(void *) };

static const char *streams[STREAMS] = {_ZSt3cin, _ZSt4cout, _ZSt4cerr, _ZSt4clog};

static void write_standard_streams(struct thread *thread) {
  static atomic_bool written[STREAMS];
  for (int i = 0; i < STREAMS; i++)
    if (streams[i] && !atomic_exchange(&written[i], true))
      write_allocation(thread, MEMORY_RUNTIME, (uint64_t)streams[i], STREAM_BYTES);
}

void attach_find_standard_streams(void) {
  static const char *const names[STREAMS] = {"_ZSt3cin", "_ZSt4cout", "_ZSt4cerr", "_ZSt4clog"};
  for (int i = 0; i < STREAMS; i++)
    if (!streams[i])
      streams[i] = loaded_symbol("libstdc++.so.6", names[i], NULL);
  if (thread_enter_attached()) {
    write_standard_streams(offspan_self);
    thread_leave(offspan_self);
  }
}

// Lists and histories name their sites by number.
static void before_forgetting_sites(struct thread *thread) {
  columns_catch_up(thread);
  loops_abandon(thread);
  for (uint32_t i = 0; i < LISTS; i++)
    if (thread->log.lists[i].members)
      thread->log.lists[i].members = 0;
  thread->used.members = 0;
}

struct thread *offspan_attach(void) {
  int saved_errno = errno;
  struct thread *thread = thread_create();
  if (thread) {
    thread->before_forgetting_sites = before_forgetting_sites;
    thread->log_deferred = write_deferred;
    thread->levels[0].stack_top = thread->stack_top;
    clock_follow_all(thread);
    write_allocation(thread, MEMORY_STACK, thread->stack_bottom,
                     thread->stack_top - thread->stack_bottom);
    modules_visit_tls(write_tls, thread, thread->stack_top);
    write_tls(thread, MEMORY_TLS, (uint64_t)&thread->own_values, sizeof thread->own_values);
    write_standard_streams(thread);
    if (!thread->log.thread && !selection_admits_serial_code())
      thread->coverage = COVERS_NOTHING;
    thread_update_wants(thread);
    offspan_self = thread;
  } else {
    thread_stop();
  }
  errno = saved_errno;
  return thread;
}
