#include "log/footprint.h"

#include "log/draft.h"
#include "log/runs.h"
#include "log/tiles.h"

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

void footprint_write(struct log *log) {
  if (!log->active_count)
    return;
  struct draft draft = {.log = log};
  for (uint32_t i = 0; i < log->active_count; i++)
    add_site(&draft, log->active[i]);
  for (uint32_t i = 0; i < log->listed_count; i++)
    draft_add_run(&draft, log->listed[i].site, &log->listed[i].run);
  if (log->tile_count)
    tiles_drain(&draft);
  draft_commit(&draft);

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
  log->listed_count = 0;
  if (log->tile_count)
    tiles_clear(log);
}
