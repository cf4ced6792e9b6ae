// Logs which write an atomic read saw, wherever that could hand something over.
//
// A cell is published by the first write that may release: one with such an order, or one after a
// flush. From then on its operations are logged under a lock, so that the order of their events is
// their true order. Relaxed counters are never published, and cost no event.
#include "recorder/atomics.h"

#include "recorder/accesses.h"
#include "recorder/events.h"

#include <sched.h>

// Cells share these by hash.
static struct cell {
  _Atomic uint32_t version; // 0: not published. Odd: locked. Goes up with each logged write.
  _Atomic uint64_t clock;
} cells[1 << 16];

static struct cell *cell_at(const volatile void *address) {
  return &cells[(uint64_t)address * 0x9e3779b97f4a7c15 >> 48];
}

static _Atomic uint32_t *version_of(const volatile void *address) {
  return &cell_at(address)->version;
}

// Returns the locked, odd version.
static uint32_t lock(_Atomic uint32_t *version) {
  for (unsigned spins = 0;; spins++) {
    uint32_t now = atomic_load(version);
    if (!(now & 1) && atomic_compare_exchange_weak(version, &now, now + 1))
      return now + 1;
    if (spins > 200)
      sched_yield();
  }
}

static bool may_release(const struct thread *thread, const struct atomic_access *access) {
  return access->operation != ATOMIC_LOAD && (thread->flushed || access->order >= __ATOMIC_RELEASE);
}

static size_t seen_index(const struct atomic_access *access) {
  return (size_t)(cell_at(access->address) - cells) % SEEN_CELLS;
}

// Whether this strand has logged just such a read already, as one that spins has.
static bool seen_by_strand(const struct thread *thread, const struct atomic_access *access,
                           uint32_t version) {
  __auto_type entry = &thread->seen[seen_index(access)];
  return entry->address == access->address && entry->version == version &&
         entry->strand == thread->strand && entry->order == access->order;
}

// The same since the last boundary between its iterations.
static bool seen(const struct thread *thread, const struct atomic_access *access,
                 uint32_t version) {
  return seen_by_strand(thread, access, version) &&
         thread->seen[seen_index(access)].sequence == thread->sequence;
}

uint32_t offspan_atomic_begin(const struct atomic_access *access) {
  _Atomic uint32_t *version = version_of(access->address);
  // Otherwise the two would miss the cache one after the other, and the second under the lock.
  __builtin_prefetch((const void *)access->address);
  uint32_t now = atomic_load(version);
  struct thread *thread = offspan_self;
  if (thread && access->size && access->operation != ATOMIC_STORE)
    thread_reads_through(thread, SOURCE_ATOMIC);
  if (!thread || (now == 0 && !may_release(thread, access)) ||
      (access->operation == ATOMIC_LOAD && seen(thread, access, now)))
    return now & ~1u;
  return thread_enter_attached() ? lock(version) : 0;
}

static shape shape_of(const struct atomic_access *access) {
  shape kind = access->operation == ATOMIC_LOAD ? KIND_ATOMIC_READ : KIND_ATOMIC_WRITE;
  return shape_for(kind | (access->independent ? FLAG_INDEPENDENT : 0), access->size);
}

// The access lies after the event of its read and before that of its write. Returns the version.
static uint32_t log_operation(struct thread *thread, const struct atomic_access *access,
                              uint32_t version) {
  struct event event = {.callback = EVENT_ATOMIC_LOAD,
                        .kind = (uint8_t)access->order,
                        .id = (uint64_t)access->address,
                        .size = access->size,
                        .pc = access->pc,
                        .cell_clock = &cell_at(access->address)->clock};
  bool reads = access->operation != ATOMIC_STORE;
  bool loads = reads && version && !seen(thread, access, version);
  // A relaxed update passes on what it read, and so needs no event.
  bool stores =
      !reads || (may_release(thread, access) && access->operation != ATOMIC_FAILED_UPDATE);
  shape shape = shape_of(access);
  event.repeats = loads && seen_by_strand(thread, access, version);
  if (loads && stores && SHAPE_SIZE(shape) && access->pc && access_begin(thread, access->pc)) {
    write_update(thread, &event, shape);
  } else {
    if (loads)
      log_event(thread, event);
    access_range(thread, event.id, access->size, shape, access->pc);
    event.callback = EVENT_ATOMIC_STORE;
    event.value = reads;
    event.repeats = false;
    if (stores)
      log_event(thread, event);
  }
  if (stores)
    version = version + 2 ? version + 2 : 2;
  // A later iteration that reads this store takes it over, so that read must be logged.
  if (reads && !(stores && thread->in_iteration))
    thread->seen[seen_index(access)] = (__typeof__(*thread->seen)){
        access->address, version, thread->strand, thread->sequence, access->order};
  return version;
}

bool offspan_atomic_end(const struct atomic_access *access, uint32_t token) {
  _Atomic uint32_t *version = version_of(access->address);
  if (!(token & 1)) {
    if (atomic_load(version) == token || !thread_enter_attached()) {
      if (SHAPE_SIZE(shape_of(access)))
        record_access(access->address, shape_of(access), access->pc);
      else
        offspan_range(access->address, access->size, shape_of(access), access->pc);
      return true;
    }
    if (access->operation == ATOMIC_LOAD) {
      thread_leave(offspan_self);
      return false;
    }
    token = lock(version); // The cell was published while the operation ran.
  }
  atomic_store_explicit(version, log_operation(offspan_self, access, token - 1),
                        memory_order_release);
  thread_leave(offspan_self);
  return true;
}

static void synchronise(struct atomic_access access) {
  while (!atomics_are_left_out() && !offspan_atomic_end(&access, offspan_atomic_begin(&access))) {
  }
}

void offspan_release(const void *cell, const void *pc) {
  synchronise(atomic_access_of(cell, pc, 0, ATOMIC_UPDATE, __ATOMIC_RELEASE));
}

void offspan_acquire(const void *cell, const void *pc) {
  synchronise(atomic_access_of(cell, pc, 0, ATOMIC_LOAD, __ATOMIC_ACQUIRE));
}
