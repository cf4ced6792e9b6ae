#include "log/footprint.h"

#include "log/draft.h"
#include "log/rows.h"
#include "log/tiles.h"

// A footprint of so few sites, runs and lists takes one record, and is first looked for among the
// earlier ones. That spares encoding it, where a program has many events.
enum { FEW = RUNS_PER_RECORD / (ROW_ACCESSES + 3) };

static void add_site(struct draft *draft, uint32_t index) {
  const struct site *site = &draft->log->sites[index];
  const struct slot *slot = &draft->log->slots[index];
  struct run folded = site->folded;
  if (slot->next != NO_PREDICTION) {
    struct run latest = run_of_slot(slot, SHAPE_SIZE(site->shape));
    if (!run_fold(&folded, &latest))
      draft_add_run(draft, index, &latest);
  }
  if (folded.count)
    draft_add_run(draft, index, &folded);
}

static void add_row(struct draft *draft, const struct list *list) {
  const struct member *member = &draft->log->members[list->first_member];
  for (const struct member *end = member + list->members; member < end; member++) {
    uint64_t address = member_address(member, &draft->log->words[list->first_word]);
    if (member_is_scalar(member) && address < ADDRESS_LIMIT)
      draft_add_run(draft, member->site, &(struct run){address, member->size, 0, 1});
  }
}

static void add_all(struct draft *draft, uint32_t lists) {
  struct log *log = draft->log;
  for (uint32_t i = 0; i < log->active_count; i++)
    add_site(draft, log->active[i]);
  for (uint32_t i = 0; i < lists; i++)
    add_row(draft, &log->lists[log->open[i]]);
  for (uint32_t i = 0; i < log->unfolded_count; i++)
    draft_add_run(draft, log->unfolded[i].site, &log->unfolded[i].run);
  if (log->tile_count)
    tiles_drain(draft);
}

static void digest_run(struct digest *digest, uint32_t site, const struct run *run) {
  digest_add(digest, run->address, run->length);
  digest_add(digest, run->stride, run->count << 16 | site);
}

static struct digest digest_of(const struct log *log, uint32_t lists) {
  struct digest digest = {log->active_count, lists};
  for (uint32_t i = 0; i < log->active_count; i++) {
    uint32_t index = log->active[i];
    const struct slot *slot = &log->slots[index];
    if (log->sites[index].folded.count)
      digest_run(&digest, index, &log->sites[index].folded);
    if (slot->next != NO_PREDICTION) {
      digest_add(&digest, slot->start, slot->next);
      digest_add(&digest, (uint64_t)slot->stride, index);
    }
  }
  for (uint32_t i = 0; i < lists; i++) {
    const struct list *list = &log->lists[log->open[i]];
    const uint64_t *row = &log->words[list->first_word];
    digest_add(&digest, list->first_member, list->width > 1 ? row[1] : 0);
    for (unsigned column = 2; column < list->width; column += 2)
      digest_add(&digest, row[column], column + 1 < list->width ? row[column + 1] : 0);
  }
  for (uint32_t i = 0; i < log->unfolded_count; i++)
    digest_run(&digest, log->unfolded[i].site, &log->unfolded[i].run);
  return digest;
}

static void start_afresh(struct log *log) {
  uint32_t active = log->active_count;
  log->active_count = 0;
  KEEP_STORE_ORDER();
  for (uint32_t i = 0; i < active; i++) {
    struct site *site = &log->sites[log->active[i]];
    log->slots[log->active[i]].next = NO_PREDICTION;
    site->folded.count = 0;
    site->active = false;
    site->short_runs = 0;
  }
  log->unfolded_count = 0;
  if (log->tile_count)
    tiles_clear(log);
}

static void write_all(struct log *log, uint32_t lists) {
  if (!log->active_count && !lists)
    return;
  struct draft draft = {.log = log};
  if (log->active_count > FEW || log->unfolded_count > FEW || lists > FEW || log->tile_count) {
    add_all(&draft, lists);
    draft_commit(&draft);
  } else {
    struct digest digest = digest_of(log, lists);
    if (!drafts_repeat(log, digest)) {
      add_all(&draft, lists);
      draft_commit_as(&draft, digest);
    }
  }
  start_afresh(log);
}

void footprint_write(struct log *log) { write_all(log, 0); }

void footprint_write_with_lists(struct log *log) {
  write_all(log, log->open_count);
  for (uint32_t i = 0; i < log->open_count; i++)
    log->lists[log->open[i]].head.end = NULL;
  log->open_count = 0;
}
