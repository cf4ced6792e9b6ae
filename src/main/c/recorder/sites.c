#include "recorder/sites.h"

#include "log/draft.h"
#include "log/footprint.h"
#include "recorder/modules.h"
#include "recorder/process.h"

#include <string.h>

enum { MOST_SITES = SLOTS / 4, DEEPEST_STACK = 128 };

static void forget_sites(struct thread *thread) {
  if (thread->history)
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

void sites_make_room(struct thread *thread) {
  if (thread->site_count > MOST_SITES / 4 * 3)
    forget_sites(thread);
}

uint32_t site_define(struct thread *thread, uint64_t key, const void *pc, shape shape) {
  struct log *log = &thread->log;
  if (thread->site_count == MOST_SITES)
    forget_sites(thread);
  thread->site_count++;

  uint32_t site = site_home(key);
  while (log->slots[site].key)
    site = site_after(site, key);

  uint8_t *out = record_begin(log, (DEEPEST_STACK + 5) * VARINT_BYTES);
  *out++ = RECORD_SITE;
  out = put_pc(put_varint(put_varint(out, site), shape), (uint64_t)pc);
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
