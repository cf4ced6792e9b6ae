#include "recorder/sites.h"

#include "log/draft.h"
#include "log/footprint.h"
#include "recorder/modules.h"
#include "recorder/process.h"

#include <string.h>

enum { DEEPEST_STACK = 128 };

static void forget_sites(struct thread *thread) {
  thread->before_forgetting_sites(thread);
  footprint_write(&thread->log);
  drafts_forget(&thread->log);
  memset(thread->log.slots, 0, sizeof thread->log.slots);
  thread->site_count = 0;
}

// Frames of the runtime and of other uninstrumented code are left out.
static uint8_t *put_pc(uint8_t *out, uint64_t pc) {
  if (module_kind_at((const void *)pc) != MODULE_INSTRUMENTED)
    return out;
  journal_address("pc", pc);
  return put_varint(out, pc);
}

void sites_reserve(struct thread *thread, uint32_t sites) {
  if (thread->site_count + sites > MOST_SITES)
    forget_sites(thread);
}

uint32_t site_define(struct thread *thread, uint64_t key, const void *pc, shape shape) {
  struct log *log = &thread->log;
  sites_reserve(thread, 1);
  thread->site_count++;
  if (process_selects && thread->levels[thread->level_count].teams && shape != KIND_EVENT)
    journal_address("recorded_in_team", (uint64_t)pc);

  uint32_t site = site_home(key);
  while (log->slots[site].key)
    site = site_after(site, key);

  uint8_t *out = record_begin(log, (DEEPEST_STACK + 5) * VARINT_BYTES);
  *out++ = RECORD_SITE;
  out = put_pc(put_varint(put_varint(out, site), SHAPE_LOGGED(shape)), (uint64_t)pc);
  uint32_t index = thread->depth;
  for (int frames = 0; frames < DEEPEST_STACK && index > thread->base; frames++) {
    const struct frame *frame = frame_at(thread, index);
    out = put_pc(out, frame->pc);
    index = frame->caller < index ? frame->caller : 0;
  }
  record_commit(log, put_varint(out, 0));

  log->sites[site] = (struct site){.shape = shape};
  log->slots[site] = (struct slot){.key = key, .next = NO_PREDICTION};
  return site;
}
