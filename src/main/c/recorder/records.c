#include "recorder/records.h"

#include "iterations/boundaries.h"
#include "iterations/folding.h"
#include "iterations/loops.h"
#include "log/block.h"
#include "recorder/clock.h"
#include "recorder/columns.h"
#include "recorder/gaps.h"
#include "recorder/sites.h"

#include <string.h>

// A thread that spins on a flag flushes without end. Past this many, one flush stands for the rest.
enum { FLUSHES_LOGGED = 16 };

static void count_event(struct thread *thread, const struct event *event) {
  thread->events++;
  if (event->callback == EVENT_MUTEX_ACQUIRED || event->callback == EVENT_MUTEX_RELEASED) {
    thread->mutexes ^= (uint32_t)mix(event->id, 0);
    if (UNLIKELY(thread->coverage == COVERS_EVENTS))
      thread_update_wants(thread);
  }
  if (event->callback == EVENT_MUTEX_ACQUIRED)
    thread_reads_through(thread, SOURCE_LOCK);
  thread->signals += is_signal(event);
  if (thread->in_iteration)
    loops_after_event(thread, event);
}

static uint8_t *put_time(uint8_t *out, struct thread *thread, const struct event *event) {
  clock_time_event(thread, event);
  out = put_varint(out, thread->clock - thread->logged_clock);
  thread->logged_clock = thread->clock;
  return out;
}

static void write_record(struct thread *thread, const struct event *event) {
  struct log *log = &thread->log;
  uint32_t site =
      event->pc
          ? site_of(thread, site_key(thread, event->pc, KIND_EVENT), event->pc, KIND_EVENT) + 1
          : 0;
  const uint64_t operands[4] = {event->id, event->related, event->value, event->size};

  uint8_t *start = record_begin(log, 4 + 6 * VARINT_BYTES + 1 + LONGEST_NAME);
  uint8_t *out = put_varint(put_time(start + 4, thread, event), site);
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
void write_footprint(struct thread *thread) {
  if (thread->unlogged_count)
    columns_catch_up(thread);
  for (uint32_t i = 0; i < thread->unlogged_count; i++)
    write_record(thread, &(struct event){.callback = EVENT_ALLOCATE,
                                         .kind = MEMORY_RUNTIME,
                                         .id = thread->unlogged[i].address,
                                         .size = thread->unlogged[i].bytes});
  thread->unlogged_count = 0;
  columns_write_footprint(thread);
}

static void close_segment(struct thread *thread, const struct event *event) {
  write_footprint(thread);
  if (thread->history)
    loops_before_event(thread, event);
}

static void end_segment(struct thread *thread, const struct event *event) {
  close_segment(thread, event);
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

static inline void end_flushes(struct thread *thread) {
  if (UNLIKELY(thread->flushes_in_a_row > FLUSHES_LOGGED))
    end_segment(thread, &(struct event){.callback = EVENT_FLUSH, .kind = __ATOMIC_SEQ_CST});
  thread->flushes_in_a_row = 0;
}

static void write_now(struct thread *thread, const struct event *event) {
  end_flushes(thread);
  for (struct event boundary; thread->history && boundary_before(thread, event, &boundary);)
    end_segment(thread, &boundary);
  if (shares_frames(event->callback))
    write_frames(thread);
  end_segment(thread, event);
}

void write_event(struct thread *thread, const struct event *event) {
  if (thread->coverage != COVERS_NOTHING) {
    write_now(thread, event);
  } else if (!gap_takes(thread, event)) {
    struct event kept = *event;
    kept.follows_all = true;
    kept.related |= kept.callback == EVENT_ALLOCATE; // The log may not know its task.
    write_now(thread, &kept);
  }
}

void write_update(struct thread *thread, struct event *load, shape shape) {
  struct log *log = &thread->log;
  end_flushes(thread);
  close_segment(thread, load);
  sites_reserve(thread, 2);
  uint32_t site = site_of(thread, site_key(thread, load->pc, shape), load->pc, shape);
  uint32_t place = site_of(thread, site_key(thread, load->pc, KIND_EVENT), load->pc, KIND_EVENT);
  uint8_t *out = record_begin(log, 2 + 4 * VARINT_BYTES);
  *out++ = RECORD_UPDATE;
  *out++ = load->kind;
  out = put_varint(put_varint(put_time(out, thread, load), place), site);
  record_commit(log, put_delta(out, load->id, &thread->operands[EVENT_ATOMIC_LOAD][0]));
  count_event(thread, load);
  FOR_EACH_RUNNING_HISTORY(thread, each) { folding_add_element(each, site, load->id, each->tick); }
  load->callback = EVENT_ATOMIC_STORE;
  load->repeats = false;
  count_event(thread, load);
}

void write_deferred(struct thread *thread, const struct deferred *deferred) {
  struct deferred now = {.context = thread->context, .depth = thread->depth, .base = thread->base};
  uint32_t unlogged = thread->unlogged_count;
  thread->context = deferred->context;
  thread->depth = deferred->depth;
  thread->base = deferred->base;
  thread->unlogged_count = 0; // Those would move the clock.
  write_now(thread, &deferred->event);
  thread->context = now.context;
  thread->depth = now.depth;
  thread->base = now.base;
  thread->unlogged_count = unlogged;
}

void write_note(struct thread *thread, struct event note) { write_record(thread, &note); }

void write_flush(struct thread *thread, int order, const void *pc) {
  if (thread->coverage == COVERS_NOTHING)
    return;
  if (thread->flushes_in_a_row < FLUSHES_LOGGED)
    end_segment(thread, &(struct event){.callback = EVENT_FLUSH, .kind = (uint8_t)order, .pc = pc});
  if (thread->flushes_in_a_row <= FLUSHES_LOGGED)
    thread->flushes_in_a_row++;
}
