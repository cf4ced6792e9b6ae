#include "iterations/pending.h"

#include "iterations/meetings.h"
#include "iterations/stamps.h"
#include "log/runs.h"

// Which accesses one pass over a list takes. Writes go first, so that the last reads need no
// stamps.
struct pass {
  bool writes;
  bool concludes;
};

static bool takes(struct pass pass, struct track *track) {
  if (track_writes(track) != pass.writes)
    return false;
  track->irregular |= !pass.concludes;
  return !pass.concludes || track->suspect;
}

static void stamp_singles(struct history *history, struct pass pass) {
  for (size_t i = 0; i < history->singles.count; i++) {
    struct single single = history->singles.items[i];
    struct track *track = &history->tracks.items[single.track];
    if (takes(pass, track))
      stamps_add(history, single.track, single.tick,
                 (struct range){single.address, single.address + SHAPE_SIZE(track->shape)},
                 pass.writes || !pass.concludes);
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
    if (takes(pass, &history->tracks.items[series->track]))
      stamp_one_series(history, series, pass.writes || !pass.concludes);
  }
}

// Nothing need be compared with the singles of a track that no other conflicts with so far, such as
// one that gathers from a table. They are stamped for the sake of those to come.
static void stamp_unopposed_singles(struct history *history) {
  struct track *end = history->tracks.items + history->tracks.count;
  for (struct track *track = history->tracks.items; track < end; track++) {
    track->opposed = !track->irregular;
    for (const struct track *other = history->tracks.items; other < end && !track->opposed; other++)
      track->opposed = tracks_conflict(track, other);
  }
  history->singles.count =
      stamps_add_unopposed(history, history->singles.items, history->singles.count);
}

static void stamp_all_singles(struct history *history) {
  if (history->singles.count > history->tracks.count * history->tracks.count)
    stamp_unopposed_singles(history);
  stamp_singles(history, (struct pass){.writes = true});
  stamp_singles(history, (struct pass){.writes = false});
  history->singles.count = 0;
}

static void stamp_all_series(struct history *history) {
  stamp_series(history, (struct pass){.writes = true});
  stamp_series(history, (struct pass){.writes = false});
  history->series.count = 0;
}

bool pending_reserve_single(struct history *history) {
  if (history->singles.count == MOST_SINGLES)
    stamp_all_singles(history);
  return history_affords(history, VECTOR_RESERVE(history->singles, 1));
}

bool pending_reserve_series(struct history *history) {
  if (history->series.count == MOST_SERIES)
    stamp_all_series(history);
  return history_affords(history, VECTOR_RESERVE(history->series, 1));
}

void pending_stamp_all(struct history *history) {
  stamp_all_series(history);
  stamp_all_singles(history);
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
  return width <= (uint64_t)(a->shift < 0 ? -a->shift : a->shift);
}

// Iterations of the same number meet only if they belong to two loops. One look at those will do.
static bool may_meet(struct history *history, const struct track *a, const struct track *b) {
  if (!tracks_conflict(a, b))
    return false;
  if (!move_together(a, b))
    return true;
  const struct slot *slots = history->thread->log.slots;
  uint64_t sites = mix(mix(slots[a->site].key, a->loops), mix(slots[b->site].key, b->loops));
  return (!a->loop || a->loop != b->loop) &&
         meeting_is_new(history->thread, sites + history->thread->levels[history->level].alone * 2);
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
  for (int writes = 1; writes >= 0; writes--) {
    stamp_series(history, (struct pass){writes, true});
    stamp_singles(history, (struct pass){writes, true});
  }
}
