// Most columns go up by a fixed step for many rows on end, even where no compiler could prove it:
// in a collapsed nest, or through a pointer that is read anew each time. Such rows become one
// summary.
#include "recorder/columns.h"

#include "iterations/folding.h"
#include "log/footprint.h"
#include "log/segment.h"

// Fewer rows than this are not worth a summary. After some such in a row, the search for the next
// fixed step passes over many.
enum { FEWEST_REGULAR = 8, MOST_TRIES = 2, PASSED_OVER = 128 };

// Rows may also repeat a pattern, as those of a short inner loop do. It must come this often.
enum { LONGEST_PERIOD = 16, FEWEST_PERIODS = 16 };

// Some rows of one list.
struct rows {
  struct thread *thread;
  struct column iterations; // It starts with the first word of the first row.
  bool steady;              // The iterations are known to go up by a fixed step.
  uint16_t constant;        // As bits, the columns that are known to be the same in all rows.
};

static struct rows rows_part(const struct rows *rows, size_t from, size_t count) {
  return (struct rows){rows->thread, column_part(&rows->iterations, from, count), rows->steady,
                       rows->constant};
}

static struct column column_of(const struct rows *rows, unsigned index, uint64_t offset) {
  static const uint64_t zero;
  const struct column *first = &rows->iterations;
  return index ? (struct column){first->words + index, first->width, first->count, offset}
               : (struct column){&zero, 0, first->count, offset};
}

// The step from the first row to the second.
static uint64_t step_of(const struct column *column) {
  return column->count > 1 ? column->words[column->width] - column->words[0] : 0;
}

// For how many rows a column keeps to that step.
static size_t regular_rows(const struct column *column) {
  const size_t width = column->width, count = column->count;
  const uint64_t step = step_of(column), *word = column->words;
  if (!width)
    return count;
  uint64_t expected = *word;
  size_t row = 0;
  for (; row + 4 <= count; row += 4, word += 4 * width, expected += 4 * step)
    if (word[0] != expected || word[width] != expected + step ||
        word[2 * width] != expected + 2 * step || word[3 * width] != expected + 3 * step)
      break;
  for (; row < count && *word == expected; row++, word += width)
    expected += step;
  return row;
}

static tick tick_of(const struct rows *rows, const struct history *history, size_t row) {
  return history == rows->thread->counting
             ? history_tick_of(history, column_at(&rows->iterations, row))
             : history->tick;
}

static void add_within_iteration(struct history *history, uint32_t site, const struct run *run,
                                 struct dimension onward, tick tick) {
  struct box box = box_repeating(run, onward);
  FOR_EACH_RUN(&box, each) { folding_add_run(history, site, &each, tick); }
}

// Of the accesses to one place, the first and the last meet whatever any would. Only `safelen`
// makes it matter how near two iterations are.
static bool needs_only_ends(const struct history *history) {
  return history->loop.directive.lanes == 1 || history->loop.directive.lanes == ANY_LANES;
}

static void add_across_iterations(const struct rows *rows, struct history *history, uint32_t site,
                                  struct run run, int64_t shift) {
  size_t total = rows->iterations.count;
  if (!shift && !rows->steady && needs_only_ends(history)) {
    folding_add_run(history, site, &run, tick_of(rows, history, 0));
    folding_add_run(history, site, &run, tick_of(rows, history, total - 1));
    return;
  }
  for (size_t done = 0, count; done < total && history->running; done += count) {
    struct column rest = column_part(&rows->iterations, done, total - done);
    uint32_t step = (uint32_t)step_of(&rest);
    tick first = tick_of(rows, history, done);
    count = rows->steady ? rest.count : regular_rows(&rest);
    if (!step) {
      add_within_iteration(history, site, &run, (struct dimension){shift, count}, first);
    } else if (count > 2) {
      folding_add_series(history, site,
                         (struct series){run, shift, first, step, (uint32_t)count, 0, false});
    } else {
      folding_add_run(history, site, &run, first);
      count = 1;
    }
    run.address += count * (uint64_t)shift;
  }
}

// Each row touched a run, `shift` bytes after the row before.
static void add_repeats(const struct rows *rows, uint32_t site, const struct run *run,
                        int64_t shift) {
  struct thread *thread = rows->thread;
  struct dimension onward = {shift, rows->iterations.count};
  segment_add_repeats(&thread->log, site, run, onward);
  FOR_EACH_RUNNING_HISTORY(thread, each) {
    if (each == thread->counting)
      add_across_iterations(rows, each, site, *run, shift);
    else
      add_within_iteration(each, site, run, onward, each->tick);
  }
}

// Joins the accesses of one iteration that go on where the last has been. Once one has not, the
// rest are often hard to predict, and take no branch. Returns how many pieces there are.
static size_t join(const struct rows *rows, struct column addresses, uint64_t size,
                   struct piece *pieces) {
  const uint64_t *iteration = rows->iterations.words;
  const size_t width = rows->iterations.width;
  uint64_t start = column_at(&addresses, 0), previous = start, latest = *iteration;
  size_t last = 0, row = 0;
  for (; row < addresses.count && column_at(&addresses, row) - previous <= size &&
         *iteration == latest;
       row++, iteration += width)
    previous = column_at(&addresses, row);
  pieces[0] = (struct piece){start, (uint32_t)latest, (uint32_t)(previous + size - start)};
  for (; row < addresses.count; row++, iteration += width) {
    uint64_t address = column_at(&addresses, row);
    uint64_t breaks = -(uint64_t)((address - previous > size) | (*iteration != latest));
    start ^= (start ^ address) & breaks;
    previous = address;
    latest = *iteration;
    last -= breaks;
    pieces[last] = (struct piece){start, (uint32_t)latest, (uint32_t)(address + size - start)};
  }
  return last + 1;
}

// A few may be the end of a longer run, which a site's slot or track can still continue.
static void add_scalars(const struct rows *rows, const struct member *member,
                        const struct column *addresses) {
  struct thread *thread = rows->thread;
  if (addresses->count < FEWEST_REGULAR) {
    for (size_t row = 0; row < addresses->count; row++) {
      segment_add_element(&thread->log, member->site, column_at(addresses, row));
      FOR_EACH_RUNNING_HISTORY(thread, each) {
        folding_add_element(each, member->site, column_at(addresses, row),
                            tick_of(rows, each, row));
      }
    }
    return;
  }
  struct piece pieces[PASSED_OVER];
  size_t count = join(rows, *addresses, member->size, pieces);
  segment_add_pieces(&thread->log, member->site, pieces, count);
  FOR_EACH_RUNNING_HISTORY(thread, each) {
    folding_add_pieces(each, member->site, pieces, count, each == thread->counting);
  }
}

// Each row touched a run that lies from its address as `first` does from that of the first row.
static void add_runs(const struct rows *rows, uint32_t site, const struct run *first,
                     const struct column *addresses) {
  struct thread *thread = rows->thread;
  for (size_t row = 0; row < addresses->count; row++) {
    struct run run = {first->address + (column_at(addresses, row) - column_at(addresses, 0)),
                      first->length, first->stride, first->count};
    if (run.address >= ADDRESS_LIMIT)
      continue;
    segment_add_run(&thread->log, site, &run);
    FOR_EACH_RUNNING_HISTORY(thread, each) {
      folding_add_run(each, site, &run, tick_of(rows, each, row));
    }
  }
}

// As bits, the columns that say anything of a member but its address.
static unsigned extent_columns(const struct member *member) {
  unsigned columns = 0;
  for (uint32_t rest = member->columns >> COLUMN_BITS; rest; rest >>= COLUMN_BITS)
    columns |= 1u << rest % (1 << COLUMN_BITS);
  return columns & ~1u;
}

// How many rows agree with the first in those.
static size_t rows_alike(const struct rows *rows, const struct member *member) {
  const struct column *all = &rows->iterations;
  const unsigned varying = extent_columns(member) & ~rows->constant;
  size_t alike = varying ? 1 : all->count;
  for (const uint64_t *row = all->words + all->width; alike < all->count; row += all->width) {
    for (unsigned left = varying; left; left &= left - 1)
      if (row[__builtin_ctz(left)] != all->words[__builtin_ctz(left)])
        return alike;
    alike++;
  }
  return alike;
}

static uint16_t constant_extents(const struct rows *rows, const struct member *members,
                                 unsigned count) {
  unsigned columns = 0;
  for (unsigned i = 0; i < count; i++)
    columns |= extent_columns(&members[i]);
  for (unsigned left = columns; left; left &= left - 1) {
    struct column column = column_of(rows, (unsigned)__builtin_ctz(left), 0);
    if (step_of(&column) || regular_rows(&column) < column.count)
      columns &= ~(left & -left);
  }
  return (uint16_t)columns;
}

static void add_boxes(const struct rows *all, const struct member *member, bool regular) {
  for (size_t done = 0, total = all->iterations.count; done < total;) {
    struct rows rows = rows_part(all, done, total - done);
    done += rows.iterations.count = rows_alike(&rows, member);
    struct column addresses = column_of(&rows, member_column(member, OPERAND_ADDRESS), 0);
    struct box box;
    member_box(member, rows.iterations.words, &box);
    FOR_EACH_RUN(&box, each) {
      if (regular && addresses.count > 2)
        add_repeats(&rows, member->site, &each, (int64_t)step_of(&addresses));
      else
        add_runs(&rows, member->site, &each, &addresses);
    }
  }
}

// The addresses of these rows are `regular` if they go up by a fixed step.
static void add_member(const struct rows *rows, const struct member *member, bool regular) {
  struct column addresses = column_of(rows, member_column(member, OPERAND_ADDRESS), member->offset);
  if (!member_is_scalar(member))
    add_boxes(rows, member, regular);
  else if (regular)
    add_repeats(rows, member->site, &(struct run){column_at(&addresses, 0), member->size, 0, 1},
                (int64_t)step_of(&addresses));
  else
    add_scalars(rows, member, &addresses);
}

// Every so many rows, from one on.
static struct rows rows_in_phase(const struct rows *all, size_t phase, size_t period) {
  const struct column *own = &all->iterations;
  return (struct rows){all->thread,
                       {own->words + phase * own->width, period * own->width,
                        (own->count - phase + period - 1) / period, 0},
                       all->steady,
                       all->constant};
}

// For how many rows the addresses in a column repeat a pattern of `period` rows; or 0.
static size_t rows_with_period(const struct rows *rows, unsigned index, size_t period) {
  struct column first = column_of(rows, index, 0);
  if (period < 2 || period * FEWEST_PERIODS > first.count ||
      column_at(&first, 2 * period) - column_at(&first, period) !=
          column_at(&first, period) - column_at(&first, 0))
    return 0;
  struct rows phase = rows_in_phase(rows, 0, period);
  first = column_of(&phase, index, 0);
  size_t periods = regular_rows(&first);
  return periods < FEWEST_PERIODS ? 0
         : periods == first.count ? rows->iterations.count
                                  : periods * period;
}

// How many rows the first whole iteration has, unless it is too long to repeat among these.
static size_t rows_of_an_iteration(const struct rows *rows) {
  const struct column *own = &rows->iterations;
  size_t most = rows->steady ? 0 : own->count / FEWEST_PERIODS, from = 0, length = 0;
  while (from < most && column_at(own, from) == column_at(own, 0))
    from++;
  while (from < most && length <= most && column_at(own, from + length) == column_at(own, from))
    length++;
  return length;
}

// The rows of a sparse matrix on a regular grid repeat with the iteration. It is cheap to look for
// that, while any other period takes a `search`.
static size_t periodic_rows(const struct rows *rows, unsigned index, bool search, size_t *period) {
  size_t count = 0;
  for (size_t tried = 2; search && !count && tried <= LONGEST_PERIOD; tried++)
    count = rows_with_period(rows, index, *period = tried);
  return count ? count : rows_with_period(rows, index, *period = rows_of_an_iteration(rows));
}

// The members of a list whose addresses are in one column.
struct sharers {
  unsigned column;
  const struct member *members;
  uint32_t chosen; // As bits.
};

static void add_column(const struct rows *all, const struct sharers *sharers, bool is_phase) {
  unsigned tries = 0;
  for (size_t done = 0, total = all->iterations.count; done < total;) {
    struct rows rows = rows_part(all, done, total - done);
    struct column addresses = column_of(&rows, sharers->column, 0);
    size_t count = regular_rows(&addresses), period = 0, periodic = 0;
    bool regular = count >= FEWEST_REGULAR || (count == addresses.count && count > 2);
    tries = regular ? 0 : tries + 1;
    if (!regular && !is_phase && addresses.count >= 2 * FEWEST_PERIODS)
      periodic = periodic_rows(&rows, sharers->column, tries <= MOST_TRIES, &period);
    if (periodic) {
      count = periodic;
      tries = 0;
    } else if (tries > MOST_TRIES) {
      count = addresses.count < PASSED_OVER ? addresses.count : PASSED_OVER;
    }
    done += rows.iterations.count = count;
    for (size_t phase = 0; periodic && phase < period; phase++) {
      struct rows own = rows_in_phase(&rows, phase, period);
      own.steady = own.steady || regular_rows(&own.iterations) == own.iterations.count;
      add_column(&own, sharers, true);
    }
    for (uint32_t left = periodic ? 0 : sharers->chosen; left; left &= left - 1)
      add_member(&rows, &sharers->members[__builtin_ctz(left)], regular);
  }
}

// Between the events of code that has many, most lists get no further than this. Its single
// accesses are added to the histories alone.
static inline void add_one_row(struct thread *thread, const struct list *list) {
  const uint64_t *row = &thread->log.words[list->first_word];
  const struct member *first = &thread->log.members[list->first_member];
  const struct member *end = first + list->members;
  for (const struct member *member = first; list->has_boxes && member < end; member++)
    if (!member_is_scalar(member))
      add_boxes(&(struct rows){thread, {row, list->width, 1, 0}, false, 0}, member, false);
  FOR_EACH_RUNNING_HISTORY(thread, each) {
    for (const struct member *member = first; member < end; member++) {
      uint64_t address = member_address(member, row);
      if (!history_is_private(each, address) && member_is_scalar(member))
        folding_add_element(each, member->site, address,
                            each == thread->counting ? history_tick_of(each, *row) : each->tick);
    }
  }
}

void columns_drain(struct thread *thread, struct list *list) {
  struct log *log = &thread->log;
  uint64_t *words = &log->words[list->first_word];
  struct rows rows = {thread, {words, list->width, list_rows(log, list), 0}, false, 0};
  const struct member *members = &log->members[list->first_member];
  if (rows.iterations.count == 1) {
    add_one_row(thread, list);
    for (unsigned i = 0; i < list->members; i++)
      if (member_is_scalar(&members[i]))
        segment_add_element(log, members[i].site, member_address(&members[i], words));
  } else if (rows.iterations.count) {
    rows.steady = thread->counting && regular_rows(&rows.iterations) == rows.iterations.count;
    rows.constant = list->has_boxes ? constant_extents(&rows, members, list->members) : 0;
    uint32_t by_column[ROW_WORDS] = {0};
    for (unsigned i = 0; i < list->members; i++)
      by_column[member_column(&members[i], OPERAND_ADDRESS)] |= 1u << i;
    for (unsigned column = 0; column < list->width; column++)
      if (by_column[column])
        add_column(&rows, &(struct sharers){column, members, by_column[column]}, false);
  }
  KEEP_STORE_ORDER();
  list->head.next = words;
}

void columns_close_lists(struct thread *thread) {
  struct log *log = &thread->log;
  for (uint32_t i = 0; i < log->open_count; i++) {
    columns_drain(thread, &log->lists[log->open[i]]);
    log->lists[log->open[i]].head.end = NULL;
  }
  log->open_count = 0;
}

// Under a mutex, the log must have sites in the order of their first access.
void columns_write_footprint(struct thread *thread) {
  struct log *log = &thread->log;
  loops_catch_up(thread);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < log->open_count; i++) {
    struct list *list = &log->lists[log->open[i]];
    if (list->head.next == &log->words[list->first_word + list->width] && !thread->mutexes) {
      add_one_row(thread, list);
      log->open[kept++] = log->open[i];
    } else {
      columns_drain(thread, list);
      list->head.end = NULL;
    }
  }
  log->open_count = kept;
  footprint_write_with_lists(log);
}
