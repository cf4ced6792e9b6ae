// What one thread has done in the iterations of a loop, or of several with no barrier between them.
//
// A footprint does not say which iteration made an access, so a history keeps that beside it:
//
// 1. Each site's accesses are folded into series, which repeat a run from iteration to iteration.
//    What does not fold is listed access by access (folding.c).
// 2. When the history ends, arithmetic clears most sites (pending.c), and sorting by address clears
//    most accesses of the others (overlaps.c).
// 3. The rest stamp their bytes with their times, and compare those with other sites' (stamps.c).
// 4. Where two iterations met, the log gets a witness, on which the rules decide (meetings.c).
#pragma once

#include "log/runs.h"
#include "recorder/thread.h"

// Time within a history. It goes up with each iteration and with each event, from 1.
typedef uint32_t tick;

// Counts the iterations of a history, through all its loops.
typedef uint32_t serial;

// One execution of a loop.
struct loop {
  struct directive directive;
  uint64_t id;
  uint64_t count; // Of the iterations of all threads, or 0 if that is unknown.
  uint32_t site;
  uint32_t begun; // How many events the thread had logged.
};

// From the serial `first` on, the iterations are those of `loop` from `iteration` on.
struct part {
  serial first;
  uint64_t iteration;
  struct loop loop;
};

// From `start` on, the thread had logged so many `events` and `signals`, and held the mutexes with
// this hash.
struct stretch {
  tick start;
  uint32_t events;
  uint32_t signals;
  uint32_t mutexes;
};

// A run that `count` iterations touched, `step` ticks apart, and each time `shift` bytes further
// on.
struct series {
  struct run run;
  int64_t shift;
  tick first;
  uint32_t step;
  uint32_t count;
  uint16_t track;
  bool overlaps; // It may meet another iteration.
};

// Bytes that lie side by side, and that one iteration touched.
struct single {
  uint64_t address;
  tick tick;
  uint16_t track;
  uint16_t length;
};

// The track of a single that may meet another iteration gains OVERLAPS.
enum { LONGEST_SINGLE = UINT16_MAX, OVERLAPS = 1 << 15 };

// A single, or all or part of a series.
struct extent {
  uint64_t low;
  uint32_t item; // Series are numbered first, and then singles.
  uint32_t piece;
};

// Of so many sites in a simd loop, it is known which comes before which.
enum { ORDERED_TRACKS = 256 };
typedef uint64_t track_set[ORDERED_TRACKS / 64];

// What a history holds of one site.
struct track {
  uint64_t low; // All its accesses lie from here up to `high`.
  uint64_t high;
  tick tick;        // Of `row` and `rows`.
  uint32_t stretch; // Of those, and of `series`.
  shape shape;
  uint16_t site;
  uint8_t misfits; // How many small series in a row it has had to give up.
  bool irregular;  // Some of its accesses are singles, or have been stamped.
  bool suspect;    // Arithmetic cannot clear it.
  bool positioned; // Its shape says where in the body of the loop it stands.
  bool stamped;    // It has stamps.
  bool dense;      // Stamps take less room than its singles do.
  bool opposed;    // It must be compared with stamps, as of the last time that any were made.
  uint32_t part;   // The latest that it has made an access in.
  uint64_t loops;  // A hash of the directives and counts of the loops that it has.
  uint64_t loop;   // The id of its only loop, or 0.
  struct run row;  // Each of these three is empty if its count is 0.
  struct run rows;
  struct series series;
  track_set follows; // The tracks that have come before it within an iteration.
  // If `shift` is not 0, iteration i has stayed from near + i * shift up to far + i * shift.
  int64_t shift;
  int64_t near;
  int64_t far;
  tick earliest; // Of its pending accesses, once those have been looked through.
  tick latest;
  uint32_t singles; // How many it has pending, and on how many pages, when they were last counted.
  uint32_t pages;
};

// The first and the last time that a site touched some bytes.
struct stamp {
  tick first;
  tick last;
};

// The stamps of one site on one page. Tiles and pages are numbered from 1.
struct stamp_tile {
  uint32_t stamps; // The index of its first.
  uint32_t page;
  uint32_t next; // Of those on its page that write, or of those that do not.
  uint16_t track;
  uint8_t grain; // A stamp stands for 2 to the power of this many bytes.
};

struct stamp_page {
  uint32_t writers; // The first tile of each list.
  uint32_t readers;
};

struct range {
  uint64_t start;
  uint64_t end;
};

enum { FRESH_BLOCKS = 16, SHARED_VARIABLES = 64 };

struct history {
  struct thread *thread;
  struct history *outer; // Of the loop that was open when this one began.
  struct history *inner; // Kept for use again, once its loop has ended.
  uint32_t level;        // Of the task that runs the loop.
  size_t mapped;         // The bytes that hold this.
  const void *frame;     // Of the function that runs the loop.
  const void *pc;
  bool open;         // A loop has begun and not ended. It is `loop`.
  bool running;      // Accesses now belong to its iteration.
  bool abandoned;    // It takes nothing more.
  bool separating;   // The log is told of the boundaries between its iterations.
  bool over_budget;  // It would be, but there have been too many.
  bool synchronised; // The running iteration has logged an event that may order or hand off.
  struct loop loop;
  uint64_t iteration;
  serial serial;
  tick tick;

  // Memory that an iteration has to itself: the stack below `private_top`, but for the variables
  // that lanes share, and the latest blocks that the thread has allocated in the loop.
  uint64_t private_top;
  uint32_t shared_count;
  uint32_t fresh_count;
  struct range shared[SHARED_VARIABLES];
  struct range fresh[FRESH_BLOCKS];

  track_set arrived;   // In this iteration.
  size_t most_singles; // So many may be pending before some are stamped to make room.
  VECTOR(struct part) parts;
  VECTOR(struct stretch) stretches;
  VECTOR(struct track) tracks;
  VECTOR(struct series) series;
  VECTOR(struct single) singles;
  VECTOR(struct extent) extents;
  VECTOR(struct stamp) stamps;
  VECTOR(struct stamp_tile) tiles;
  VECTOR(struct stamp_page) pages;
  struct table tile_numbers;
  struct table page_numbers;
  uint16_t track_of[SLOTS]; // By site. A stale entry names no track, or that of another site.
};

// A tick, spelt out.
struct moment {
  const struct stretch *stretch;
  const struct part *part;
  serial serial;
  uint64_t iteration;
};

struct moment history_moment(const struct history *history, tick tick);

// The stretch in which an iteration ended.
const struct stretch *history_last_stretch(const struct history *history, serial serial);

// Says whether it is still within the memory that a history may take, and abandons it if not.
bool history_affords(struct history *history, bool allocated);

// Makes room in one of its vectors, unless it has to be abandoned.
#define HISTORY_RESERVE(history, vector, more)                                                     \
  (VECTOR_HAS_ROOM((history)->vector, more) ||                                                     \
   history_affords(history, VECTOR_RESERVE((history)->vector, more)))

// How many more bytes it may take.
uint64_t history_spare_bytes(const struct history *history);

// Gives up, and has the report name the loop.
void history_abandon(struct history *history);

// Forgets all accesses and times, but not the loop.
void history_clear(struct history *history);

void history_free(struct history *history);

// The chunks of these schedules are units, which the check compares with each other and with all
// else. So each has a history of its own.
static inline bool has_units(struct directive directive) {
  return directive.schedule == SCHEDULE_DYNAMIC || directive.schedule == SCHEDULE_GUIDED;
}

static inline bool is_within(const struct range *ranges, uint32_t count, uint64_t address) {
  bool within = false; // Which of them it is in would be hard to predict.
  for (uint32_t i = 0; i < count; i++)
    within |= address - ranges[i].start < ranges[i].end - ranges[i].start;
  return within;
}

static inline bool history_is_private(const struct history *history, uint64_t address) {
  if (address < history->private_top && address >= history->thread->stack_bottom)
    return !is_within(history->shared, history->shared_count, address);
  return is_within(history->fresh, history->fresh_count, address);
}

// Whether any of these bytes may be private.
static inline bool history_has_private(const struct history *history, struct range bytes) {
  bool has = bytes.start < history->private_top && bytes.end > history->thread->stack_bottom;
  for (uint32_t i = 0; i < history->fresh_count; i++)
    has |= bytes.start < history->fresh[i].end && bytes.end > history->fresh[i].start;
  return has;
}

// When the iteration with this number ran. There must have been no event since.
static inline tick history_tick_of(const struct history *history, uint64_t iteration) {
  return history->tick - (tick)(history->iteration - iteration);
}

// The track of a site, or null if it has none yet.
static inline struct track *history_track(const struct history *history, uint32_t site) {
  uint32_t index = history->track_of[site];
  return index < history->tracks.count && history->tracks.items[index].site == site
             ? &history->tracks.items[index]
             : NULL;
}

// From the lowest byte of a series up to its highest.
static inline struct range series_bytes(const struct series *series) {
  uint64_t moved = (series->count - 1) * (uint64_t)series->shift;
  return (struct range){series->run.address + (series->shift < 0 ? moved : 0),
                        run_end(&series->run) + (series->shift < 0 ? 0 : moved)};
}

static inline void track_cover(struct track *track, struct range bytes) {
  track->low = bytes.start < track->low ? bytes.start : track->low;
  track->high = bytes.end > track->high ? bytes.end : track->high;
}

static inline bool track_writes(const struct track *track) {
  shape kind = SHAPE_KIND(track->shape);
  return kind != KIND_READ && kind != KIND_ATOMIC_READ;
}

static inline bool track_is_atomic(const struct track *track) {
  shape kind = SHAPE_KIND(track->shape);
  return kind == KIND_ATOMIC_READ || kind == KIND_ATOMIC_WRITE;
}

// Only accesses of conflicting kinds are said to meet, and only within the bounds of their tracks.
static inline bool tracks_conflict(const struct track *a, const struct track *b) {
  return (track_writes(a) || track_writes(b)) && !(track_is_atomic(a) && track_is_atomic(b)) &&
         a->low < b->high && b->low < a->high;
}
