// A site's accesses within an iteration make a row, and its rows one run if they can. Where the
// next iteration repeats that run, be it further on, the two make a series.
#include "iterations/folding.h"

#include "iterations/pending.h"
#include "log/runs.h"

static struct track *add_track(struct history *history, uint32_t site) {
  if (!history_affords(history, VECTOR_RESERVE(history->tracks, 1)))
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

static void note_order(struct history *history, struct track *track, enum arrival arrival) {
  uint64_t *arrived = history->arrived[arrival];
  size_t index = history->track_of[track->site];
  if (index >= ORDERED_TRACKS || arrived[index / 64] >> index % 64 & 1)
    return;
  for (int word = 0; word < ORDERED_TRACKS / 64; word++)
    track->follows[word] |= arrived[word];
  arrived[index / 64] |= 1ull << index % 64;
}

// The track for a site that touches these bytes, or null if they are not to be followed.
static inline __attribute__((always_inline)) struct track *
track_for(struct history *history, uint32_t site, struct range bytes, enum arrival arrival) {
  if (history_is_private(history, bytes.start))
    return NULL;
  struct track *track = history_track(history, site);
  if (UNLIKELY(!track) && !(track = add_track(history, site)))
    return NULL;
  if (UNLIKELY(track->part != history->parts.count))
    enter_part(history, track);
  if (history->loop.directive.lanes > 1 && arrival != ARRIVED_LISTED)
    note_order(history, track, arrival);
  track_cover(track, bytes);
  return track;
}

static inline void list_single(struct history *history, struct track *track, uint64_t address,
                               tick tick) {
  if (UNLIKELY(VECTOR_USED_BYTES(history->singles) == history->singles.bytes) &&
      !pending_reserve_single(history))
    return;
  history->singles.items[history->singles.count++] =
      (struct single){address, tick, history->track_of[track->site]};
}

static void list_series(struct history *history, const struct series *series) {
  if (pending_reserve_series(history))
    history->series.items[history->series.count++] = *series;
}

static void end_series(struct history *history, struct track *track) {
  const struct series *series = &track->series;
  if (!series->count)
    return;
  uint64_t size = SHAPE_SIZE(track->shape);
  bool is_small = series->count * series->run.count * series->run.length <= FEW_ACCESSES * size;
  track->misfits = !is_small ? 0 : track->misfits + (track->misfits < MOST_MISFITS);
  list_series(history, series);
  track->series.count = 0;
}

static inline void add_to_series(struct history *history, struct track *track,
                                 const struct run *run) {
  if (series_extend(&track->series, run, track->tick))
    return;
  end_series(history, track);
  track->series = (struct series){*run, 0, track->tick, 1, 1, history->track_of[track->site]};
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
static inline void catch_up(struct history *history, struct track *track) {
  if (track->tick == history->tick)
    return;
  end_iteration(history, track);
  if (track->stretch != history->stretches.count)
    end_series(history, track);
  track->tick = history->tick;
  track->stretch = (uint32_t)history->stretches.count;
}

void folding_add_element(struct history *history, uint32_t site, uint64_t address,
                         enum arrival arrival) {
  uint64_t size = SHAPE_SIZE(history->thread->log.sites[site].shape);
  struct track *track = track_for(history, site, (struct range){address, address + size}, arrival);
  if (!track)
    return;
  if (track->misfits == MOST_MISFITS) {
    track->irregular = true;
    list_single(history, track, address, history->tick);
    return;
  }
  catch_up(history, track);
  if (track->row.count && fold_piece(&track->row, address, size))
    return;
  if (track->row.count)
    add_to_rows(history, track, &track->row);
  track->row = (struct run){address, size, 0, 1};
}

void folding_add_list(struct history *history, uint32_t site, const uint64_t *addresses,
                      size_t count, enum arrival arrival) {
  for (size_t done = 0; done < count && history->running;) {
    folding_add_element(history, site, addresses[done++], arrival);
    struct track *track = history_track(history, site);
    if (!track || track->misfits < MOST_MISFITS || track->part != history->parts.count ||
        arrival != ARRIVED_LISTED)
      continue;
    size_t room = history->singles.bytes / sizeof(struct single) - history->singles.count;
    struct single *next = history->singles.items + history->singles.count;
    uint64_t size = SHAPE_SIZE(track->shape);
    for (; done < count && room && !history_is_private(history, addresses[done]); done++, room--) {
      *next++ = (struct single){addresses[done], history->tick, history->track_of[site]};
      track_cover(track, (struct range){addresses[done], addresses[done] + size});
      track->irregular = true;
    }
    history->singles.count = (size_t)(next - history->singles.items);
  }
}

void folding_add_run(struct history *history, uint32_t site, const struct run *run,
                     enum arrival arrival) {
  struct track *track =
      track_for(history, site, (struct range){run->address, run_end(run)}, arrival);
  if (track) {
    catch_up(history, track);
    add_to_rows(history, track, run);
  }
}

void folding_add_series(struct history *history, uint32_t site, const struct run *run,
                        int64_t shift, uint64_t first, uint64_t count) {
  uint64_t moved = (count - 1) * (uint64_t)shift;
  struct range bytes = {run->address + (shift < 0 ? moved : 0),
                        run_end(run) + (shift < 0 ? 0 : moved)};
  if (!track_for(history, site, bytes, ARRIVED_SUMMARISED))
    return;
  tick start = history->tick - (tick)(history->iteration - first);
  list_series(history,
              &(struct series){*run, shift, start, 1, (uint32_t)count, history->track_of[site]});
}

void folding_finish(struct history *history) {
  for (size_t i = 0; i < history->tracks.count; i++) {
    end_iteration(history, &history->tracks.items[i]);
    end_series(history, &history->tracks.items[i]);
  }
}
