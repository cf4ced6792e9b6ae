#include "recorder/records.h"

#include "iterations/boundaries.h"
#include "iterations/loops.h"
#include "log/block.h"
#include "log/footprint.h"
#include "recorder/sites.h"

#include <string.h>

// A thread that spins on a flag flushes without end. Past this many, one flush stands for the rest.
enum { FLUSHES_LOGGED = 16 };

// Orders the events of all threads. It has a cache line to itself.
static struct {
  _Alignas(128) _Atomic uint64_t ticks;
} shared_clock;

static void count_event(struct thread *thread, const struct event *event) {
  thread->events++;
  if (event->callback == EVENT_MUTEX_ACQUIRED || event->callback == EVENT_MUTEX_RELEASED)
    thread->mutexes ^= (uint32_t)mix(event->id, 0);
  if (event->callback == EVENT_MUTEX_ACQUIRED)
    thread_reads_through(thread, SOURCE_LOCK);
  thread->signals += is_signal(event);
  if (thread->in_iteration)
    loops_after_event(thread, event);
}

static void write_record(struct thread *thread, const struct event *event) {
  struct log *log = &thread->log;
  uint32_t site =
      event->pc
          ? site_of(thread, site_key(thread, event->pc, KIND_EVENT), event->pc, KIND_EVENT) + 1
          : 0;
  const uint64_t operands[4] = {event->id, event->related, event->value, event->size};

  uint8_t *start = record_begin(log, 4 + 6 * VARINT_BYTES + 1 + LONGEST_NAME);
  uint64_t now = atomic_fetch_add(&shared_clock.ticks, 1) + 1;
  uint8_t *out = put_varint(put_varint(start + 4, now - thread->clock), site);
  thread->clock = now;
  unsigned changed = 0;
  for (int i = 0; i < 4; i++) {
    if (operands[i] != thread->operands[event->callback][i]) {
      changed |= 1u << i;
      out = put_delta(out, operands[i], &thread->operands[event->callback][i]);
    }
  }
  if (event->callback == EVENT_MARK) {
    const char *name = event->name ? event->name : "";
    size_t bytes = strnlen(name, LONGEST_NAME);
    *out++ = (uint8_t)bytes;
    out = (uint8_t *)memcpy(out, name, bytes) + bytes;
  }
  start[0] = RECORD_EVENT;
  start[1] = event->callback;
  start[2] = event->kind;
  start[3] = (uint8_t)(changed << 2 | (event->endpoint & 3u));
  record_commit(log, out);
  if (event->callback != EVENT_STACK_FRAME && event->callback != EVENT_POINTER)
    count_event(thread, event);
}

// The runtime's new blocks come first, since the open segment may have touched them.
static void end_segment(struct thread *thread, const struct event *event) {
  for (uint32_t i = 0; i < thread->unlogged_count; i++)
    write_record(thread, &(struct event){.callback = EVENT_ALLOCATE,
                                         .kind = MEMORY_RUNTIME,
                                         .id = thread->unlogged[i].address,
                                         .size = thread->unlogged[i].bytes});
  thread->unlogged_count = 0;
  footprint_write(&thread->log);
  if (thread->history)
    loops_before_event(thread, event);
  write_record(thread, event);
}

// Says where the frames of the running functions lie, so that a report can name their variables.
static void write_frames(struct thread *thread) {
  uint32_t top = thread->depth < FRAMES - 1 ? thread->depth : FRAMES - 2, index = top;
  while (index && !thread->frames[index].considered)
    index--;
  while (++index <= top) {
    struct frame *frame = &thread->frames[index];
    __auto_type logged = &thread->logged_frames[index];
    frame->considered = true;
    if (index <= thread->logged_depth && logged->function == frame->function &&
        logged->base == frame->base)
      continue;
    *logged = (__typeof__(*logged)){frame->function, frame->base};
    thread->logged_depth = index;
    if (frame->base) {
      journal_address("function", frame->function);
      write_record(thread, &(struct event){.callback = EVENT_STACK_FRAME,
                                           .id = frame->function,
                                           .value = frame->base});
    }
  }
}

// These are the events after which another task or lane may use a frame.
static bool shares_frames(enum callback callback) {
  return callback == EVENT_PARALLEL_BEGIN || callback == EVENT_TASK_CREATE ||
         callback == EVENT_SYNC_REGION || callback == EVENT_SIMD || callback == EVENT_THREAD_CREATE;
}

void write_event(struct thread *thread, struct event event) {
  if (UNLIKELY(thread->flushes_in_a_row > FLUSHES_LOGGED))
    end_segment(thread, &(struct event){.callback = EVENT_FLUSH, .kind = __ATOMIC_SEQ_CST});
  thread->flushes_in_a_row = 0;
  for (struct event boundary; thread->history && boundary_before(thread, &event, &boundary);)
    end_segment(thread, &boundary);
  if (shares_frames(event.callback))
    write_frames(thread);
  end_segment(thread, &event);
}

void write_note(struct thread *thread, struct event note) { write_record(thread, &note); }

void write_flush(struct thread *thread, int order, const void *pc) {
  if (thread->flushes_in_a_row < FLUSHES_LOGGED)
    end_segment(thread, &(struct event){.callback = EVENT_FLUSH, .kind = (uint8_t)order, .pc = pc});
  if (thread->flushes_in_a_row <= FLUSHES_LOGGED)
    thread->flushes_in_a_row++;
}
