// What the recorder knows of one thread.
#pragma once

#include "log/log.h"
#include "recorder/containers.h"
#include "recorder/process.h"

enum {
  FRAMES = 1 << 13,
  RECENT_CALLS = 1 << 10,
  NESTED_TASKS = 1 << 14,
  NESTED_REGIONS = 1 << 10,
  HELD_MUTEXES = 64,
  SEEN_CELLS = 64,
  UNLOGGED_BLOCKS = 8,
  WINDOWS = 1 << 14,
  DEFERRED_EVENTS = 256,
};

// How much of the running batch goes into the trace. A batch that is left out is a gap.
enum coverage {
  COVERS_ALL,
  COVERS_EVENTS, // And the accesses under a mutex, through which threads may hand things over.
  COVERS_NOTHING,
};

// Where a parallel region stands in the source.
struct place {
  const char *file; // Null if no plugin has said.
  const char *function;
  uint32_t line;
};

// A call on the shadow stack. A recursive call is a copy of the first call of its function.
struct frame {
  uint64_t function;
  uint64_t pc;
  uint64_t context; // A hash of this call and its callers within the task.
  uint64_t base;    // What the debug information's offsets of its variables count from, or 0.
  uint32_t caller;
  bool considered; // For the log, since this call began.
  bool sanitized;  // Its function was compiled without a plugin.
};

// A task that is running or suspended on this thread.
struct level {
  uint64_t task;
  uint64_t member;    // The innermost implicit task: this one, or one that it has suspended.
  uint64_t waiting;   // The task that stands for its latest wait for dependences.
  uint64_t stack_top; // Where its stack is known to reach.
  uint32_t outer_base;
  uint32_t explicit_level; // Of the innermost explicit task: this one, or one around its team.
  uint32_t teams;          // How many implicit tasks the thread is in.
  bool untied;
  bool outermost;  // An implicit task of a region that lies in no other.
  bool leads_team; // The initial task of one team of a league.
  bool alone;      // Its team has one thread, or it is undeferred.
  // As bits by `value_source`: how it may have got a value that no other thread has, such as a
  // ticket, and which of those ways the log knows of.
  uint8_t value_sources;
  uint8_t logged_sources;
  enum { REDUCTION_NONE, REDUCTION_AFTER_WAIT, REDUCTION_BEGUN } reduction; // With `task`.
};

struct thread {
  uint64_t context; // Of the innermost frame.
  uint32_t depth;   // Its index, which may exceed FRAMES.
  uint32_t base;    // The index of the empty frame that the running task started from.

  volatile bool busy; // The recorder is at work, and must not be entered again.
  bool flushed;       // It has flushed since its last barrier, so any atomic write may release.
  bool asked_number;  // The running task or unit is known to have asked for its thread number.
  bool may_have_left; // An untied task's code has returned, which libomp does not always report.
  bool has_locked;    // It has held a mutex, and so may end with one.
  bool in_iteration;  // Some history wants its accesses.
  char own_values;    // Stands for the thread-local storage in which the C library keeps its keys.
  enum coverage coverage;
  uint32_t ignoring; // While this is above 0, its accesses are left out.
  uint32_t events;   // How many segments it has begun.
  uint32_t signals;  // How many of those with an event that may order, other than a lock's.
  uint32_t mutexes;  // A hash of those that it holds.
  uint32_t flushes_in_a_row;
  uint32_t site_count;
  uint32_t strand;   // Changes with the running task or unit.
  uint32_t sequence; // Changes at each boundary between iterations.
  uint32_t level_count;
  uint32_t region_count;
  uint32_t held_count;
  uint32_t unlogged_count;
  uint32_t logged_depth; // How many of `logged_frames` still hold.
  uint64_t ids;
  uint64_t clock;
  uint64_t logged_clock;
  uint64_t stack_bottom;
  uint64_t stack_top;
  const uintptr_t *inout_sets; // Up to a 0, the new task's inoutset that libomp was given as inout.
  const void *caller;          // The instrumented code that is calling new, delete or std::thread.

  // Blocks that the runtime has allocated since the last event. Most are freed before the next.
  struct {
    uint64_t address;
    uint64_t bytes;
  } unlogged[UNLOGGED_BLOCKS];
  uint64_t operands[EVENT_CALLBACKS][4];
  struct {
    const void *mutex;
    uint32_t depth;
    uint32_t level;  // Of the task that took it.
    bool until_exit; // The C++ library will unlock it when the thread ends.
  } held[HELD_MUTEXES];
  struct {
    const volatile void *address;
    uint32_t version;
    uint32_t strand;
    uint32_t sequence;
    int order;
  } seen[SEEN_CELLS];
  struct {
    uint64_t id;
    uint64_t frame; // The program's frames lie above this.
    bool league;
    bool lone; // One that libomp puts around a team of a league, and runs on one thread.
  } regions[NESTED_REGIONS];
  struct history *history;      // Of its innermost loop, or null.
  struct history *only_history; // If that one alone wants its accesses, and has no lanes.
  struct history *counting;     // If that one's iterations are those of `offspan_progress`.
  struct table witnessed;       // How often it has seen each kind of meeting.
  uint32_t team_trials;         // For how many it has tried teams of other sizes.
  void (*before_forgetting_sites)(struct thread *thread);

  // What it has handed out of the log's lists, members and words.
  struct {
    uint32_t lists;
    uint32_t members;
    uint32_t words;
    uint32_t windows;
    uint32_t list_generation; // These go up when all is taken back.
    uint32_t word_generation;
  } used;
  struct list *described; // While a group of accesses is being described.
  uint64_t discarded[ROW_WORDS];
  struct {
    uint64_t key; // Of a function and its call stack.
    struct list *lists;
  } windows[WINDOWS];

  struct place place;      // Of the region that it is about to fork.
  struct table executions; // How often each batch has run that it has begun as a primary thread.
  uint64_t region_key;     // Among those, of the first batch of its outermost region.
  uint32_t primary;        // The number of the thread that forked its outermost region.
  uint32_t barriers;       // How many it has passed in that region.
  uint32_t deferred_count;
  struct deferred {
    struct event event;
    uint64_t context; // These three are the thread's, when the event happened.
    uint32_t depth;
    uint32_t base;
  } deferred[DEFERRED_EVENTS];
  void (*log_deferred)(struct thread *thread, const struct deferred *deferred);

  uint32_t recent_calls[RECENT_CALLS]; // By hash of a function, where it was last pushed.
  struct frame frames[FRAMES];
  struct {
    uint64_t function;
    uint64_t base;
  } logged_frames[FRAMES];
  struct level levels[NESTED_TASKS];

  // Mapped from the live file. One pointer thus reaches both the context and the slots.
  _Alignas(1 << 16) struct log log;
};

// Null until the thread is attached, and whenever nothing is being recorded.
extern EXPORTED __thread struct thread *offspan_self;

extern EXPORTED __thread struct progress offspan_progress;

// How many threads have been given a log.
unsigned threads_created(void);

// Gives the calling thread a log, which ends with it. Returns null if that is not to be done.
struct thread *thread_create(void);

// The calling thread is never to be attached.
void thread_leave_out(void);

// The calling thread records nothing more. Its log is left for the supervisor to end.
static inline void thread_stop(void) {
  offspan_self = NULL;
  offspan_progress.wants = WANTS_NOTHING;
}

// Takes the recorder for the calling thread, if it is attached and not inside the recorder already.
static inline struct thread *thread_enter_attached(void) {
  struct thread *thread = offspan_self;
  if (!thread || thread->busy)
    return NULL;
  if (UNLIKELY(!atomic_load_explicit(&process_recording, memory_order_relaxed))) {
    thread_stop();
    return NULL;
  }
  thread->busy = true;
  KEEP_STORE_ORDER();
  return thread;
}

static inline void thread_leave(struct thread *thread) {
  if (UNLIKELY(thread->log.error))
    process_fail(thread->log.error, "writing a log");
  KEEP_STORE_ORDER();
  thread->busy = false;
}

static inline struct frame *frame_at(struct thread *thread, uint32_t index) {
  return &thread->frames[index < FRAMES ? index : FRAMES - 1];
}

// An id for a region or task that no other thread gives out.
static inline uint64_t thread_new_id(struct thread *thread) {
  return (uint64_t)thread->log.thread << 40 | ++thread->ids;
}

static inline uint32_t thread_of_id(uint64_t id) { return (uint32_t)(id >> 40); }

// Whether the calling thread is in a gap of which nothing is logged.
static inline bool thread_is_in_gap(void) {
  return offspan_self && offspan_self->coverage == COVERS_NOTHING;
}

// Tells instrumented code what is wanted of it, after a change of coverage, team or mutexes.
static inline void thread_update_wants(const struct thread *thread) {
  if (thread->coverage == COVERS_ALL || (thread->coverage == COVERS_EVENTS && thread->mutexes))
    offspan_progress.wants = WANTS_ACCESSES;
  else
    offspan_progress.wants = thread->levels[thread->level_count].teams ? WANTS_PLACES : WANTS_CALLS;
}

// The thread reads what others may be changing.
static inline void thread_reads_through(struct thread *thread, enum value_source source) {
  if (!thread->in_iteration)
    thread->levels[thread->level_count].value_sources |= 1 << source;
}
