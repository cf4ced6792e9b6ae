#include "iterations/pending.h"

#include "iterations/meetings.h"
#include "iterations/overlaps.h"
#include "iterations/stamps.h"

// Past so many bytes of either, or that share of the loop's memory, some are stamped to make room.
enum { MOST_BYTES = 32 << 20, SHARE_OF_MEMORY = 8 };

// Which accesses one pass over a list takes. Writes go first, so that the last reads need no
// stamps.
struct pass {
  bool writes;
  enum { TAKES_ALL, TAKES_DENSE, TAKES_OVERLAPPING } which;
};

static bool takes(struct pass pass, struct track *track, bool overlaps) {
  if (track_writes(track) != pass.writes || (pass.which == TAKES_DENSE && !track->dense))
    return false;
  track->irregular |= pass.which != TAKES_OVERLAPPING;
  return pass.which != TAKES_OVERLAPPING || (track->suspect && overlaps);
}

static bool leaves_stamps(struct pass pass) {
  return pass.writes || pass.which != TAKES_OVERLAPPING;
}

static void stamp_singles(struct history *history, struct pass pass) {
  for (size_t i = 0; i < history->singles.count; i++) {
    struct single single = history->singles.items[i];
    uint32_t track = single.track % OVERLAPS;
    if (takes(pass, &history->tracks.items[track], single.track & OVERLAPS))
      stamps_add(history, track, single.tick,
                 (struct range){single.address, single.address + single.length},
                 leaves_stamps(pass));
  }
}

static void stamp_one_series(struct history *history, const struct series *series, bool stay) {
  for (uint32_t i = 0; i < series->count && !history->abandoned; i++) {
    if (!series->shift && i == 2) // The rest would add nothing to the first two and the last.
      i = series->count - 1;
    uint64_t address = series->run.address + i * (uint64_t)series->shift;
    for (uint64_t piece = 0; piece < series->run.count; piece++, address += series->run.stride)
      stamps_add(history, series->track, series->first + i * series->step,
                 (struct range){address, address + series->run.length}, stay);
  }
}

static void stamp_series(struct history *history, struct pass pass) {
  for (size_t i = 0; i < history->series.count; i++) {
    const struct series *series = &history->series.items[i];
    if (takes(pass, &history->tracks.items[series->track], series->overlaps))
      stamp_one_series(history, series, leaves_stamps(pass));
  }
}

// Nothing need be compared with the singles of a track that no other conflicts with so far, such as
// one that gathers from a table. They are stamped for the sake of those to come.
static void stamp_unopposed_singles(struct history *history) {
  struct track *end = history->tracks.items + history->tracks.count;
  for (struct track *track = history->tracks.items; track < end; track++) {
    track->opposed = !track->dense;
    for (const struct track *other = history->tracks.items; other < end && !track->opposed; other++)
      track->opposed = tracks_conflict(track, other);
  }
  history->singles.count =
      stamps_add_unopposed(history, history->singles.items, history->singles.count);
}

static void stamp_all_series(struct history *history) {
  stamp_series(history, (struct pass){true, TAKES_ALL});
  stamp_series(history, (struct pass){false, TAKES_ALL});
  history->series.count = 0;
}

static size_t most_bytes(void) {
  size_t share = process_loop_memory / SHARE_OF_MEMORY;
  return share < MOST_BYTES ? share : MOST_BYTES;
}

bool pending_thin_out(struct history *history, size_t more) {
  if (history->most_singles) {
    stamps_find_dense(history);
    stamp_unopposed_singles(history);
    stamp_singles(history, (struct pass){true, TAKES_DENSE});
    stamp_singles(history, (struct pass){false, TAKES_DENSE});
    size_t left = 0;
    for (size_t i = 0; i < history->singles.count; i++)
      if (!history->tracks.items[history->singles.items[i].track].dense)
        history->singles.items[left++] = history->singles.items[i];
    history->singles.count = left;
  }
  history->most_singles = 2 * history->singles.count + most_bytes() / sizeof(struct single);
  return !history->abandoned && HISTORY_RESERVE(history, singles, more);
}

bool pending_reserve_series(struct history *history) {
  if (history->series.count * sizeof(struct series) > most_bytes())
    stamp_all_series(history);
  return HISTORY_RESERVE(history, series, 1);
}

void pending_stamp_all(struct history *history) {
  stamp_all_series(history);
  stamp_singles(history, (struct pass){true, TAKES_ALL});
  stamp_singles(history, (struct pass){false, TAKES_ALL});
  history->singles.count = 0;
}

// Finds for each track one shift by which it moves from iteration to iteration, and how far it
// strays from that. Sums may wrap around, and their differences are right all the same.
static void measure_tracks(struct history *history) {
  for (size_t i = 0; i < history->series.count; i++) {
    const struct series *series = &history->series.items[i];
    struct track *track = &history->tracks.items[series->track];
    if (!track->shift && series->count > 1)
      track->shift = series->shift / series->step;
  }
  for (size_t i = 0; i < history->series.count; i++) {
    const struct series *series = &history->series.items[i];
    struct track *track = &history->tracks.items[series->track];
    uint64_t moved = history_moment(history, series->first).iteration * (uint64_t)track->shift;
    int64_t near = (int64_t)(series->run.address - moved);
    int64_t far = (int64_t)(run_end(&series->run) - moved);
    track->near = near < track->near ? near : track->near;
    track->far = far > track->far ? far : track->far;
    track->irregular |= series->count > 1 && series->shift != track->shift * series->step;
  }
}

// Whether two tracks can touch a common byte only in iterations of the same number.
static bool move_together(const struct track *a, const struct track *b) {
  if (a->irregular || b->irregular || a->shift != b->shift)
    return false;
  uint64_t width = (uint64_t)(a->far > b->far ? a->far : b->far) -
                   (uint64_t)(a->near < b->near ? a->near : b->near);
  return width <= magnitude(a->shift);
}

static void note_times(struct track *track, tick first, tick last) {
  track->earliest = track->earliest && track->earliest < first ? track->earliest : first;
  track->latest = track->latest > last ? track->latest : last;
}

static void find_times(struct history *history) {
  for (size_t i = 0; i < history->series.count; i++) {
    const struct series *series = &history->series.items[i];
    note_times(&history->tracks.items[series->track], series->first,
               series->first + (series->count - 1) * series->step);
  }
  for (size_t i = 0; i < history->singles.count; i++) {
    const struct single *single = &history->singles.items[i];
    note_times(&history->tracks.items[single->track], single->tick, single->tick);
  }
}

static bool is_on_one_element(const struct track *track) {
  return track->high - track->low == SHAPE_SIZE(track->shape) && !track->stamped;
}

// Lanes that share a scalar meet whenever their loop runs. Without events or `safelen`, all that
// can differ from one time to the next is which site came before which.
static bool may_repeat_meetings(const struct history *history, const struct track *a,
                                const struct track *b) {
  return history->loop.directive.construct == LOOP_SIMD &&
         history->loop.directive.lanes == ANY_LANES && history->stretches.count == 1 &&
         is_on_one_element(a) && is_on_one_element(b);
}

// Iterations of the same number meet only if they belong to two loops. One look at those will do.
static bool may_meet(struct history *history, const struct track *a, const struct track *b) {
  if (!tracks_conflict(a, b))
    return false;
  struct thread *thread = history->thread;
  const struct level *level = &thread->levels[history->level];
  const struct slot *slots = thread->log.slots;
  bool together = move_together(a, b);
  if (together ? a->loop && a->loop == b->loop : !may_repeat_meetings(history, a, b))
    return !together;
  uint64_t sites = mix(mix(slots[a->site].key, a->loops), mix(slots[b->site].key, b->loops));
  if (together)
    return meeting_is_new(thread, sites + level->alone * 2);
  if (!a->latest)
    find_times(history);
  uint64_t traits = BITS(a->earliest < b->latest, b->earliest < a->latest, level->alone,
                         level->value_sources, thread->asked_number);
  return meeting_is_new(thread, mix(mix(sites, a->low), traits << 32 | thread->mutexes));
}

static bool find_suspects(struct history *history) {
  bool any = false;
  struct track *end = history->tracks.items + history->tracks.count;
  for (struct track *writer = history->tracks.items; writer < end; writer++)
    for (struct track *other = history->tracks.items; other < end && track_writes(writer); other++)
      if (may_meet(history, writer, other))
        any = writer->suspect = other->suspect = true;
  return any;
}

void pending_conclude(struct history *history) {
  measure_tracks(history);
  if (!find_suspects(history))
    return;
  overlaps_mark(history);
  for (int writes = 1; writes >= 0; writes--) {
    stamp_series(history, (struct pass){writes, TAKES_OVERLAPPING});
    stamp_singles(history, (struct pass){writes, TAKES_OVERLAPPING});
  }
}
