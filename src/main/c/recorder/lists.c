#include "recorder/lists.h"

#include "log/segment.h"
#include "recorder/accesses.h"
#include "recorder/attach.h"
#include "recorder/columns.h"
#include "recorder/tasks.h"

#include <string.h>

// A list starts small, and grows each time that it is full.
enum { FEWEST_ROWS = 4, GROWTH = 4, MOST_ROWS = 4096, MOST_WORDS = 8192 };

// Functions that are running keep their lists. If another is given the same, the keys tell.
static void take_back_windows(struct thread *thread) {
  memset(thread->windows, 0, sizeof thread->windows);
  thread->used.lists = thread->used.windows = 0;
  thread->used.list_generation++;
}

struct window offspan_window(uint64_t function, uint32_t lists) {
  struct thread *thread = thread_enter_attached();
  if (!thread)
    return (struct window){NULL, 1};
  uint32_t place = window_home(function);
  while (thread->windows[place].key && thread->windows[place].key != function)
    place = (place + 1) % WINDOWS;
  if (!thread->windows[place].key) {
    if (thread->used.lists + lists > LISTS || thread->used.windows == WINDOWS / 2) {
      take_back_windows(thread);
      place = window_home(function);
    }
    thread->windows[place].lists = &thread->log.lists[thread->used.lists];
    thread->windows[place].key = function;
    thread->used.lists += lists;
    thread->used.windows++;
  }
  thread_leave(thread);
  return window_at(thread, place);
}

// The list must be closed, or open and empty.
static void give_words(struct thread *thread, struct list *list, uint32_t rows) {
  uint32_t words = rows * list->width;
  if (thread->used.words + words + ROW_WORDS > LISTED_WORDS) {
    columns_catch_up(thread);
    thread->used.words = 0;
    thread->used.word_generation++;
  }
  uint64_t *end = list->head.end;
  list->head.end = NULL;
  KEEP_STORE_ORDER();
  list->first_word = thread->used.words;
  list->head.next = &thread->log.words[list->first_word];
  list->capacity = (uint16_t)rows;
  list->generation = thread->used.word_generation;
  thread->used.words += words;
  KEEP_STORE_ORDER();
  list->head.end = end ? list->head.next + words : NULL;
}

// Lanes are told apart by which access came before which, unless the plugin has said that.
static bool needs_order(const struct thread *thread, const struct list *list) {
  if (!thread->in_iteration || thread->only_history)
    return false;
  const struct log *log = &thread->log;
  bool positioned = SHAPE_POSITION(log->sites[log->members[list->first_member].site].shape, 0);
  FOR_EACH_RUNNING_HISTORY(thread, each) {
    if (each->loop.directive.lanes > 1 && !(positioned && each == thread->counting))
      return true;
  }
  return false;
}

static void drain_full(struct thread *thread, struct list *list) {
  loops_catch_up(thread);
  columns_drain(thread, list);
  uint32_t most = MOST_WORDS / list->width < MOST_ROWS ? MOST_WORDS / list->width : MOST_ROWS;
  if (list->capacity < most)
    give_words(thread, list, list->capacity * GROWTH < most ? list->capacity * GROWTH : most);
}

static inline uint64_t *open_list(struct log *log, struct list *list, uint32_t rows) {
  uint64_t *first = list->head.next = &log->words[list->first_word];
  log->open[log->open_count] = (uint16_t)(list - log->lists);
  KEEP_STORE_ORDER();
  list->head.end = first + rows * list->width;
  log->open_count++;
  return first;
}

static uint64_t *next_row(struct thread *thread, struct list *list) {
  struct log *log = &thread->log;
  bool in_order = needs_order(thread, list);
  if (UNLIKELY(in_order)) {
    columns_catch_up(thread);
    offspan_progress.room = 0;
  }
  if (list->head.end)
    drain_full(thread, list);
  if (list->head.end)
    return list->head.next;

  if (UNLIKELY(list->generation != thread->used.word_generation))
    give_words(thread, list, list->capacity);
  for (unsigned i = 0; thread->mutexes && i < list->members; i++)
    segment_activate(log, log->members[list->first_member + i].site);
  return open_list(log, list, in_order ? 1 : list->capacity);
}

static void begin_description(struct thread *thread, struct list *list, uint64_t key) {
  sites_reserve(thread,
                thread->used.members + ROW_ACCESSES > LIST_MEMBERS ? MOST_SITES : ROW_ACCESSES);
  if (list->head.end)
    columns_catch_up(thread);
  *list =
      (struct list){.head.key = key, .first_member = (uint16_t)thread->used.members, .width = 1};
  thread->described = list;
}

// From here to the end of a description, the thread stays inside the recorder.
static __attribute__((noinline)) uint64_t *open_slowly(struct list *list, uint64_t key) {
  static uint64_t discarded[ROW_WORDS];
  struct thread *thread = thread_enter_attached();
  if (UNLIKELY(!thread))
    return offspan_self ? offspan_self->discarded : discarded;
  if (UNLIKELY(offspan_progress.wants == WANTS_PLACES)) {
    thread->described = NULL;
    return NULL;
  }
  if (UNLIKELY(thread->may_have_left))
    tasks_catch_up(thread);
  uint64_t *row = thread->discarded;
  bool is_own = list >= thread->log.lists && list < thread->log.lists + LISTS;
  if (UNLIKELY(!is_own || accesses_are_left_out(thread))) {
    columns_catch_up(thread);
  } else if (UNLIKELY(list->head.key != key || !list->members)) {
    begin_description(thread, list, key);
    return NULL;
  } else {
    row = next_row(thread, list);
  }
  thread_leave(thread);
  return row;
}

// Where there are many events, this comes for nearly every row.
uint64_t *offspan_open(struct list *list, uint64_t key) {
  struct thread *thread = offspan_self;
  if (UNLIKELY(!thread || thread->busy || list->head.end || list->head.key != key ||
               !list->members || list->generation != thread->used.word_generation ||
               thread->may_have_left || thread->mutexes || accesses_are_left_out(thread) ||
               (thread->in_iteration && !thread->only_history)))
    return open_slowly(list, key);
  thread->busy = true;
  KEEP_STORE_ORDER();
  uint64_t *row = open_list(&thread->log, list, list->capacity);
  KEEP_STORE_ORDER();
  thread->busy = false;
  return row;
}

void offspan_describe(shape shape, uint32_t columns, uint64_t offset, const void *pc) {
  struct thread *thread = offspan_self;
  struct list *list = thread->described;
  if (!list) {
    journal_address("left_out_in_team", (uint64_t)pc);
    return;
  }
  uint32_t site = site_of(thread, site_key(thread, pc, shape), pc, shape);
  thread->log.members[thread->used.members++] =
      (struct member){offset, columns, (uint16_t)site, SHAPE_SIZE(shape)};
  list->has_boxes |= columns >> COLUMN_BITS != 0;
  list->members++;
  for (; columns; columns >>= COLUMN_BITS)
    if (columns % (1 << COLUMN_BITS) >= list->width)
      list->width = columns % (1 << COLUMN_BITS) + 1;
}

uint64_t *offspan_described(int8_t *gate) {
  struct thread *thread = offspan_self;
  uint64_t *row = thread->discarded;
  if (thread->described) {
    give_words(thread, thread->described, FEWEST_ROWS);
    row = next_row(thread, thread->described);
  } else {
    *gate = WANTS_PLACES;
  }
  thread_leave(thread);
  return row;
}
