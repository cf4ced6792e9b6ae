// A site's accesses within an iteration make a row, and its rows one run if they can. Where the
// next iteration repeats that run, be it further on, the two make a series.
#include "iterations/folding.h"

#include "iterations/pending.h"

// Beyond so many series, the short ones are kept as singles.
enum { MANY_SERIES = 1024 };

static struct track *add_track(struct history *history, uint32_t site) {
  if (!HISTORY_RESERVE(history, tracks, 1))
    return NULL;
  history->track_of[site] = (uint16_t)history->tracks.count;
  struct track *track = &history->tracks.items[history->tracks.count++];
  *track = (struct track){.low = UINT64_MAX,
                          .shape = history->thread->log.sites[site].shape,
                          .site = (uint16_t)site,
                          .loop = history->loop.id,
                          .near = INT64_MAX,
                          .far = INT64_MIN};
  return track;
}

static void enter_part(const struct history *history, struct track *track) {
  const struct loop *loop = &history->loop;
  uint64_t hash = mix(mix(loop->site, loop->count), loop->directive.chunk);
  track->part = (uint32_t)history->parts.count;
  track->loops = track->loops == hash ? hash : track->loops ? mix(hash, track->loops) : hash;
  track->loop = track->loop == loop->id ? loop->id : 0;
}

// Where the plugin has given positions to the accesses of a loop, they may come in any order.
static void note_order(struct history *history, struct track *track) {
  uint64_t *arrived = history->arrived;
  size_t index = history->track_of[track->site];
  if (index >= ORDERED_TRACKS || arrived[index / 64] >> index % 64 & 1)
    return;
  for (int word = 0; word < ORDERED_TRACKS / 64; word++)
    track->follows[word] |= arrived[word];
  arrived[index / 64] |= 1ull << index % 64;
}

// The track for a site that touches these bytes, or null if they are not to be followed.
static inline __attribute__((always_inline)) struct track *
track_for(struct history *history, uint32_t site, struct range bytes) {
  if (history_is_private(history, bytes.start) || bytes.end > ADDRESS_LIMIT)
    return NULL;
  struct track *track = history_track(history, site);
  if (UNLIKELY(!track) && !(track = add_track(history, site)))
    return NULL;
  if (UNLIKELY(track->part != history->parts.count))
    enter_part(history, track);
  if (history->loop.directive.lanes > 1) {
    track->positioned = history == history->thread->counting && SHAPE_POSITION(track->shape, 0);
    if (!track->positioned)
      note_order(history, track);
  }
  track_cover(track, bytes);
  return track;
}

static inline void list_single(struct history *history, struct track *track, struct single single) {
  track->irregular = true;
  if (pending_reserve_singles(history, 1))
    history->singles.items[history->singles.count++] = single;
}

static void list_series(struct history *history, struct track *track, const struct series *series) {
  if (history->series.count > MANY_SERIES && series->count <= FEW_ACCESSES &&
      series->run.count == 1 && series->run.length <= LONGEST_SINGLE) {
    for (uint32_t i = 0; i < series->count; i++)
      list_single(history, track,
                  single_of(series->run.address + i * (uint64_t)series->shift,
                            series->first + i * series->step, series->track, series->run.length));
  } else if (pending_reserve_series(history)) {
    history->series.items[history->series.count++] = *series;
  }
}

static void end_series(struct history *history, struct track *track) {
  const struct series *series = &track->series;
  if (!series->count)
    return;
  uint64_t size = SHAPE_SIZE(track->shape);
  bool is_small = series->count * series->run.count * series->run.length <= FEW_ACCESSES * size;
  track->misfits = !is_small ? 0 : track->misfits + (track->misfits < MOST_MISFITS);
  list_series(history, track, series);
  track->series.count = 0;
}

static inline void add_to_series(struct history *history, struct track *track,
                                 const struct run *run) {
  if (series_extend(&track->series, run, track->tick))
    return;
  end_series(history, track);
  track->series =
      (struct series){*run, 0, track->tick, 1, 1, history->track_of[track->site], false};
}

static void add_to_rows(struct history *history, struct track *track, const struct run *row) {
  if (run_fold(&track->rows, row))
    return;
  add_to_series(history, track, &track->rows);
  track->rows = *row;
}

static inline void end_iteration(struct history *history, struct track *track) {
  if (track->rows.count) {
    if (track->row.count)
      add_to_rows(history, track, &track->row);
    add_to_series(history, track, &track->rows);
  } else if (track->row.count) {
    add_to_series(history, track, &track->row);
  }
  track->row.count = track->rows.count = 0;
}

// No series spans an event, so that its ticks count iterations alone.
static inline void catch_up(struct history *history, struct track *track, tick tick) {
  if (track->tick == tick)
    return;
  end_iteration(history, track);
  if (track->stretch != history->stretches.count)
    end_series(history, track);
  track->tick = tick;
  track->stretch = (uint32_t)history->stretches.count;
}

void folding_add_element(struct history *history, uint32_t site, uint64_t address, tick tick) {
  uint64_t size = SHAPE_SIZE(history->thread->log.sites[site].shape);
  struct track *track = track_for(history, site, (struct range){address, address + size});
  if (!track)
    return;
  if (track->misfits == MOST_MISFITS) {
    list_single(history, track, single_of(address, tick, history->track_of[site], size));
    return;
  }
  catch_up(history, track, tick);
  if (track->row.count && fold_piece(&track->row, address, size))
    return;
  if (track->row.count)
    add_to_rows(history, track, &track->row);
  track->row = (struct run){address, size, 0, 1};
}

// Moves the singles that are not private to the front, and says how many they are and where.
static size_t drop_private(const struct history *history, struct single *singles, size_t count,
                           struct range *bytes) {
  size_t kept = 0;
  *bytes = (struct range){UINT64_MAX, 0};
  for (size_t i = 0; i < count; i++) {
    uint64_t address = singles[i].address, end = address + singles[i].length;
    if (address < ADDRESS_LIMIT && !history_is_private(history, address)) {
      singles[kept++] = singles[i];
      bytes->start = address < bytes->start ? address : bytes->start;
      bytes->end = end > bytes->end ? end : bytes->end;
    }
  }
  return kept;
}

void folding_add_pieces(struct history *history, uint32_t site, const struct piece *pieces,
                        size_t count, bool counted) {
  struct track *track = NULL;
  for (; count && !track && history->running; pieces += !track, count -= !track)
    track = track_for(history, site, (struct range){pieces->address, pieces->address + 1});
  if (!track || !pending_reserve_singles(history, count))
    return;
  const tick zero = counted ? history_tick_of(history, 0) : history->tick;
  const uint32_t counts = counted ? UINT32_MAX : 0;
  const uint16_t index = history->track_of[site];
  struct single *singles = history->singles.items + history->singles.count;
  struct range all = {UINT64_MAX, 0};
  for (size_t i = 0; i < count; i++) {
    uint64_t start = pieces[i].address, end = start + pieces[i].length;
    singles[i] = single_of(start, zero + (pieces[i].iteration & counts), index, pieces[i].length);
    all.start = start < all.start ? start : all.start;
    all.end = end > all.end ? end : all.end;
  }
  history->singles.count += all.end > ADDRESS_LIMIT || history_has_private(history, all)
                                ? drop_private(history, singles, count, &all)
                                : count;
  track->irregular = true;
  track_cover(track, all);
}

void folding_add_run(struct history *history, uint32_t site, const struct run *run, tick tick) {
  struct track *track = track_for(history, site, (struct range){run->address, run_end(run)});
  if (track) {
    catch_up(history, track, tick);
    add_to_rows(history, track, run);
  }
}

// Whether a series goes on where an earlier one has ended, be it one of a single iteration.
static bool continues(const struct series *later, const struct series *earlier) {
  return earlier->count && later->run.length == earlier->run.length &&
         later->run.stride == earlier->run.stride && later->run.count == earlier->run.count &&
         (earlier->count == 1 ||
          (later->shift == earlier->shift && later->step == earlier->step)) &&
         later->first == earlier->first + earlier->count * later->step &&
         later->run.address == earlier->run.address + earlier->count * (uint64_t)later->shift;
}

void folding_add_series(struct history *history, uint32_t site, struct series series) {
  struct track *track = track_for(history, site, series_bytes(&series));
  if (!track)
    return;
  catch_up(history, track, series.first);
  end_iteration(history, track);
  track->tick = series.first + (series.count - 1) * series.step;
  series.track = history->track_of[site];
  if (continues(&series, &track->series)) {
    series.run.address = track->series.run.address;
    series.first = track->series.first;
    series.count += track->series.count;
  } else {
    end_series(history, track);
  }
  track->series = series;
}

void folding_finish(struct history *history) {
  for (size_t i = 0; i < history->tracks.count; i++) {
    end_iteration(history, &history->tracks.items[i]);
    end_series(history, &history->tracks.items[i]);
  }
}
