// Iterations can meet millions of times, so one witness stands for all meetings that agree in their
// two sites, their neighbourhood in memory, and everything else that the log would say of them.
#include "iterations/meetings.h"

#include "log/block.h"

enum { NEIGHBOURHOOD_BITS = 16, SIDE_NUMBERS = 12, SMALL_TEAM = 8, MOST_TEAM_TRIALS = 1 << 18 };

// Of meetings that are alike but for the signals between their accesses, so many are all logged.
enum { MOST_SIGNALLED = 256 };

struct side {
  const struct track *track;
  struct moment at;
  const struct loop *loop;
  // The last stretch of the earlier iteration, or the first of the later one.
  const struct stretch *border;
};

static bool has_followed(const struct history *history, const struct track *later,
                         const struct track *earlier) {
  if (later->positioned && earlier->positioned)
    return SHAPE_POSITION(earlier->shape, 0) < SHAPE_POSITION(later->shape, 0) &&
           SHAPE_POSITION(earlier->shape, 1) < SHAPE_POSITION(later->shape, 1);
  size_t index = (size_t)(earlier - history->tracks.items);
  return index < ORDERED_TRACKS && later->follows[index / 64] >> index % 64 & 1;
}

// A summary arrives after its loop, and so after any single access within that loop too.
static bool may_be_late(const struct track *later, const struct track *earlier) {
  return !later->positioned && later->shape & ~earlier->shape & FLAG_SUMMARY;
}

static enum direction direction_of(const struct history *history, const struct side *first,
                                   const struct side *second) {
  if (first->track == second->track)
    return DIRECTION_BACKWARD;
  bool forward = has_followed(history, second->track, first->track);
  bool backward = has_followed(history, first->track, second->track);
  if (forward == backward || (forward ? may_be_late(second->track, first->track)
                                      : may_be_late(first->track, second->track)))
    return DIRECTION_UNKNOWN;
  return forward ? DIRECTION_FORWARD : DIRECTION_BACKWARD;
}

static uint64_t traits_of_iterations(const struct side *first, const struct side *second) {
  const struct loop *a = first->loop, *b = second->loop;
  uint64_t i = first->at.iteration, j = second->at.iteration, chunk = a->directive.chunk;
  return BITS(a->id == b->id, a->count == b->count, chunk == b->directive.chunk, i == j,
              chunk && i / chunk == j / chunk, j - i < a->directive.lanes);
}

// The thread to which libomp and gcc give an iteration of a static loop without a chunk.
static uint64_t static_owner(const struct side *side, uint64_t threads) {
  uint64_t share = side->loop->count / threads, extra = side->loop->count % threads;
  uint64_t iteration = side->at.iteration;
  return iteration < extra * (share + 1) || !share ? iteration / (share + 1)
                                                   : (iteration - extra) / share;
}

// The best witness is one that the user can bring about with a few threads. That is only a matter
// of taste, so the search for one has its bounds.
static bool would_small_team_part(struct thread *thread, const struct side *first,
                                  const struct side *second) {
  const struct directive *directive = &second->loop->directive;
  if (directive->schedule != SCHEDULE_STATIC || directive->chunk ||
      thread->team_trials == MOST_TEAM_TRIALS)
    return false;
  thread->team_trials++;
  for (uint64_t threads = 2; threads <= SMALL_TEAM; threads++)
    if (static_owner(first, threads) != static_owner(second, threads))
      return true;
  return false;
}

static uint64_t key_of_side(const struct thread *thread, const struct side *side) {
  return mix(thread->log.slots[side->track->site].key, thread->log.slots[side->loop->site].key);
}

uint64_t count_alike(struct thread *thread, uint64_t key) {
  uint64_t *count = table_add(&thread->witnessed, key | 1);
  return count ? ++*count : 1;
}

bool meeting_is_new(struct thread *thread, uint64_t key) { return count_alike(thread, key) == 1; }

static uint8_t *put_side(uint8_t *out, const struct thread *thread, const struct side *side) {
  const struct loop *loop = side->loop;
  uint32_t events = side->at.stretch->events, border = side->border->events;
  const uint64_t numbers[SIDE_NUMBERS] = {side->track->site,
                                          side->at.iteration,
                                          thread->events - events,
                                          border < events ? events - border : border - events,
                                          loop->id,
                                          loop->site,
                                          thread->events - loop->begun,
                                          loop->directive.construct |
                                              (loop->directive.traits & -LOOP_CONCURRENT),
                                          loop->directive.schedule,
                                          loop->directive.chunk,
                                          loop->count,
                                          loop->directive.lanes};
  for (int i = 0; i < SIDE_NUMBERS; i++)
    out = put_varint(out, numbers[i]);
  return out;
}

// What the locks between two accesses hand over varies, so the 8th, 64th and so on count too.
static bool is_sampled(uint64_t count, bool has_events) {
  return count == 1 || (has_events && !(count & (count - 1)) && __builtin_ctzll(count) % 3 == 0);
}

// Signals may order one such meeting and not the next, so each pair of segments gets its witness.
static bool is_wanted_across_signals(struct history *history, uint64_t key,
                                     const struct side *first, const struct side *second) {
  struct thread *thread = history->thread;
  uint64_t *count = table_add(&thread->witnessed, key | 1);
  if (count && *count >= MOST_SIGNALLED) {
    journal_address("synchronising_loop", (uint64_t)history->pc);
    return is_sampled(++*count, true);
  }
  uint64_t segments = mix(first->at.stretch->events, second->at.stretch->events);
  return meeting_is_new(thread, mix(key, segments)) && count_alike(thread, key);
}

static void consider(struct history *history, const struct side *first, const struct side *second,
                     struct range bytes) {
  struct thread *thread = history->thread;
  const struct level *level = &thread->levels[history->level];
  enum direction direction = direction_of(history, first, second);
  uint32_t held = first->at.stretch->mutexes, then_held = second->at.stretch->mutexes;
  bool one_lockset = held && held == then_held;
  bool events_follow = first->border != first->at.stretch;
  bool events_precede = second->border != second->at.stretch;
  bool signals_follow = first->border->signals != first->at.stretch->signals;
  uint64_t traits = BITS(one_lockset, signals_follow, events_follow, events_precede, level->alone,
                         level->value_sources, thread->asked_number,
                         would_small_team_part(thread, first, second));
  traits = (traits << 8 | traits_of_iterations(first, second)) << 2 | direction;
  uint64_t key = mix(mix(key_of_side(thread, first), key_of_side(thread, second)),
                     mix(traits, bytes.start >> NEIGHBOURHOOD_BITS));
  if (!one_lockset)
    key = mix(key, mix(held, then_held));
  bool has_events = events_follow && events_precede && !one_lockset;
  if (signals_follow && !one_lockset ? !is_wanted_across_signals(history, key, first, second)
                                     : !is_sampled(count_alike(thread, key), has_events))
    return;
  uint8_t *out = record_begin(&thread->log, 2 + (2 + 2 * SIDE_NUMBERS) * VARINT_BYTES);
  *out++ = RECORD_MEETING;
  *out++ = (uint8_t)direction;
  out = put_varint(put_varint(out, bytes.start), bytes.end - bytes.start);
  record_commit(&thread->log, put_side(put_side(out, thread, first), thread, second));
}

void meeting_note(struct history *history, struct stamped_access a, struct stamped_access b,
                  struct range bytes) {
  bool swapped = b.tick < a.tick;
  struct stamped_access earlier = swapped ? b : a, later = swapped ? a : b;
  struct moment then = history_moment(history, earlier.tick);
  struct moment now = history_moment(history, later.tick);
  if (then.serial == now.serial)
    return;
  struct side first = {earlier.track, then, &then.part->loop,
                       history_last_stretch(history, then.serial)};
  struct side second = {later.track, now, &now.part->loop,
                        history_last_stretch(history, now.serial - 1)};
  // A part starts a stretch of its own, in which no earlier iteration has a share.
  if (now.serial == now.part->first)
    second.border++;
  consider(history, &first, &second, bytes);
}
