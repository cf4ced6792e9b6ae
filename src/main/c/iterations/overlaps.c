// Extents that overlap form a cluster. A cluster is clear if nothing in it conflicts, if it belongs
// to one iteration, or if all of it moves on together and far enough from iteration to iteration.
#include "iterations/overlaps.h"

// The piece of an extent is that of its series' run; or all of the series; or with this bit, one of
// its iterations.
#define WHOLE UINT32_MAX
#define ITERATION (1u << 31)

// A series that leaps would join all that lies between its iterations into one cluster. So it is
// taken apart if it is this short, or leaps this far.
enum { FEW_ITERATIONS = 32, FAR_LEAP = 4096 };

enum { FEW_EXTENTS = 32, DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS };

static inline __attribute__((always_inline)) struct series series_of(const struct history *history,
                                                                     struct extent extent) {
  if (extent.item >= history->series.count) {
    struct single single = history->singles.items[extent.item - history->series.count];
    return (struct series){{single.address, single.length, 0, 1},
                           0,
                           single.tick,
                           1,
                           1,
                           single.track % OVERLAPS,
                           false};
  }
  struct series series = history->series.items[extent.item];
  if (extent.piece < ITERATION) {
    series.run = (struct run){series.run.address + extent.piece * series.run.stride,
                              series.run.length, 0, 1};
  } else if (extent.piece != WHOLE) {
    series.run.address += (extent.piece - ITERATION) * (uint64_t)series.shift;
    series.first += (extent.piece - ITERATION) * series.step;
    series.count = 1;
  }
  return series;
}

static void mark(struct history *history, size_t item) {
  if (item < history->series.count)
    history->series.items[item].overlaps = true;
  else
    history->singles.items[item - history->series.count].track |= OVERLAPS;
}

// Sorting takes twice the room. Says whether there is that much.
static bool add_extent(struct history *history, struct extent extent) {
  size_t count = history->extents.count;
  if (!VECTOR_HAS_ROOM(history->extents, count + 2) &&
      (history_spare_bytes(history) <= history->extents.bytes ||
       !VECTOR_RESERVE(history->extents, count + 2)))
    return false;
  history->extents.items[history->extents.count++] = extent;
  return true;
}

static bool add_iterations(struct history *history, uint32_t item, const struct series *series) {
  for (uint32_t i = 0; i < series->count; i++)
    if (!add_extent(history, (struct extent){series->run.address + i * (uint64_t)series->shift,
                                             item, ITERATION + i}))
      return false;
  return true;
}

// The pieces of a run have extents of their own if their repeats do not reach each other.
static bool add_extents(struct history *history, uint32_t item, const struct series *series) {
  const struct run *run = &series->run;
  uint64_t low = series_bytes(series).start, leap = magnitude(series->shift);
  if (run->count > 1 && run->count < ITERATION &&
      run->stride >= run->length + (series->count - 1) * leap) {
    for (uint32_t piece = 0; piece < run->count; piece++)
      if (!add_extent(history, (struct extent){low + piece * run->stride, item, piece}))
        return false;
    return true;
  }
  bool leaps = series->count > 1 && leap > run_end(run) - run->address;
  return leaps && (series->count <= FEW_ITERATIONS || leap >= FAR_LEAP)
             ? add_iterations(history, item, series)
             : add_extent(history, (struct extent){low, item, WHOLE});
}

// What may meet stamps must be compared with those in any case.
static struct range prepare_tracks(struct history *history) {
  struct range written = {UINT64_MAX, 0};
  struct track *end = history->tracks.items + history->tracks.count;
  for (struct track *track = history->tracks.items; track < end; track++) {
    track->opposed = false;
    for (const struct track *other = history->tracks.items; history->tiles.count && other < end;
         other++)
      track->opposed |= other->stamped && tracks_conflict(track, other);
    if (track->suspect && track_writes(track)) {
      written.start = track->low < written.start ? track->low : written.start;
      written.end = track->high > written.end ? track->high : written.end;
    }
  }
  return written;
}

static bool collect(struct history *history) {
  struct range written = prepare_tracks(history);
  history->extents.count = 0;
  for (size_t item = 0; item < history->series.count + history->singles.count; item++) {
    struct series series = series_of(history, (struct extent){0, (uint32_t)item, WHOLE});
    const struct track *track = &history->tracks.items[series.track];
    if (!track->suspect)
      continue;
    if (track->opposed)
      mark(history, item);
    struct range bytes = series_bytes(&series);
    if (bytes.start < written.end && bytes.end > written.start &&
        (item >= WHOLE || !add_extents(history, (uint32_t)item, &series)))
      return false;
  }
  return true;
}

static void sort_few(struct extent *extents, size_t count) {
  for (size_t i = 1, to; i < count; i++) {
    struct extent moved = extents[i];
    for (to = i; to && extents[to - 1].low > moved.low; to--)
      extents[to] = extents[to - 1];
    extents[to] = moved;
  }
}

static void sort_by_digit(const struct extent *from, struct extent *to, size_t count, int shift) {
  size_t starts[DIGITS + 1] = {0};
  for (size_t i = 0; i < count; i++)
    starts[(from[i].low >> shift) % DIGITS + 1]++;
  for (int digit = 1; digit < DIGITS; digit++)
    starts[digit] += starts[digit - 1];
  for (size_t i = 0; i < count; i++)
    to[starts[(from[i].low >> shift) % DIGITS]++] = from[i];
}

// A radix sort, which passes over the bits that all addresses share. Returns where they now lie.
static const struct extent *sort(struct extent *extents, size_t count) {
  if (count <= FEW_EXTENTS) {
    sort_few(extents, count);
    return extents;
  }
  uint64_t varying = 0;
  bool sorted = true;
  for (size_t i = 1; i < count; i++) {
    varying |= extents[i].low ^ extents[0].low;
    sorted &= extents[i - 1].low <= extents[i].low;
  }
  for (struct extent *spare = extents + count, *full; varying && !sorted;) {
    int shift = __builtin_ctzll(varying);
    sort_by_digit(extents, full = spare, count, shift);
    spare = extents;
    extents = full;
    varying &= ~((uint64_t)(DIGITS - 1) << shift);
  }
  return extents;
}

// By how many bytes a cluster moves with each tick, if it moves together at all.
static int64_t rate_of(const struct history *history, const struct extent *cluster, size_t count) {
  for (size_t i = 0; i < count; i++) {
    struct series series = series_of(history, cluster[i]);
    if (series.count > 1)
      return series.shift / series.step;
  }
  return 0;
}

static bool is_clear(const struct history *history, const struct extent *cluster, size_t count) {
  struct series first = series_of(history, cluster[0]);
  if (count == 1 &&
      (first.count == 1 || magnitude(first.shift) >= run_end(&first.run) - first.run.address))
    return true;
  int64_t rate = rate_of(history, cluster, count), near = INT64_MAX, far = INT64_MIN;
  bool writes = false, all_atomic = true, at_one_time = true, together = true;
  for (size_t i = 0; i < count; i++) {
    struct series series = series_of(history, cluster[i]);
    writes |= track_writes(&history->tracks.items[series.track]);
    all_atomic &= track_is_atomic(&history->tracks.items[series.track]);
    at_one_time &= series.count == 1 && series.first == first.first;
    together &= series.count == 1 || series.shift == rate * series.step;
    uint64_t origin = first.run.address + ((uint64_t)series.first - first.first) * (uint64_t)rate;
    int64_t start = (int64_t)(series.run.address - origin);
    int64_t end = (int64_t)(run_end(&series.run) - origin);
    near = start < near ? start : near;
    far = end > far ? end : far;
  }
  return !writes || all_atomic || at_one_time ||
         (together && (uint64_t)far - (uint64_t)near <= magnitude(rate));
}

void overlaps_mark(struct history *history) {
  if (!collect(history)) {
    VECTOR_FREE(history->extents);
    for (size_t item = 0; item < history->series.count + history->singles.count; item++)
      mark(history, item);
    return;
  }
  size_t count = history->extents.count;
  const struct extent *extents = sort(history->extents.items, count);
  for (size_t from = 0, to = 0; from < count; from = to) {
    for (uint64_t reach = extents[from].low + 1; to < count && extents[to].low < reach; to++) {
      struct series series = series_of(history, extents[to]);
      uint64_t end = series_bytes(&series).end;
      reach = end > reach ? end : reach;
    }
    if (!is_clear(history, extents + from, to - from))
      for (size_t i = from; i < to; i++)
        mark(history, extents[i].item);
  }
}
