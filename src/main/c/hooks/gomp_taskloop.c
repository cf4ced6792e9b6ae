// libomp's version of gcc's taskloop miscounts a loop that is empty, runs downwards or starts below
// zero, and ignores `strict` on a grainsize. So it is given a loop that counts up from 0, and each
// task turns its share back into the program's bounds.
#include "hooks/wrap.h"

#include <string.h>

// libgomp's flags.
enum { UPWARDS = 1 << 8, GRAINSIZE = 1 << 9, REDUCTION = 1 << 12, STRICT = 1 << 14 };

// How the data of each task begins, for gcc and for libomp.
struct bounds {
  uint64_t first, end;
  void *reductions; // Present only with that flag.
};

// What libomp copies to each task. The program's own data follows, at `offset`.
struct share {
  struct bounds blocks;
  void (*body)(void *data);
  void (*copy)(void *data, void *original);
  void *original;
  size_t offset;
  uint64_t start, step, iterations, block;
};

static void copy_share(struct share *share, struct share *pattern) {
  pattern->copy((char *)share + pattern->offset, pattern->original);
}

static void run_share(struct share *share) {
  struct bounds *own = (struct bounds *)((char *)share + share->offset);
  uint64_t end = share->blocks.end * share->block;
  own->first = share->start + share->blocks.first * share->block * share->step;
  own->end = share->start + (end < share->iterations ? end : share->iterations) * share->step;
  share->body(own);
}

static uint64_t count(uint64_t start, uint64_t end, uint64_t step, bool upwards) {
  return upwards ? (end - start - 1) / step + 1 : (start - end - 1) / -step + 1;
}

#define PARAMETERS(number)                                                                         \
  (void *body, void *data, void *copy, long bytes, long alignment, unsigned flags,                 \
   unsigned long size, int priority, number start, number end, number step)

EXPORTED void __real_GOMP_taskloop PARAMETERS(long);

static void run_loop(struct share loop, long bytes, long alignment, unsigned flags,
                     unsigned long size, int priority) {
  if (flags & REDUCTION)
    loop.blocks.reductions = ((struct bounds *)loop.original)->reductions;
  bool has_blocks = (flags & STRICT) && (flags & GRAINSIZE) && size > 0;
  loop.block = has_blocks ? size : 1;
  loop.offset = (sizeof loop + alignment - 1) / alignment * alignment;
  char pattern[loop.offset + bytes];
  memcpy(pattern, &loop, sizeof loop);
  if (!loop.copy)
    memcpy(pattern + loop.offset, loop.original, bytes);
  __real_GOMP_taskloop(run_share, pattern, loop.copy ? copy_share : NULL, sizeof pattern, alignment,
                       flags | UPWARDS, has_blocks ? 1 : size, priority, 0,
                       (loop.iterations + loop.block - 1) / loop.block, 1);
}

#define WRAP_TASKLOOP(name, number, upwards)                                                       \
  WRAP(name, void, PARAMETERS(number)) {                                                           \
    struct share loop = {                                                                          \
        .body = body, .copy = copy, .original = data, .start = start, .step = step};               \
    if (upwards ? start < end : start > end)                                                       \
      loop.iterations = count(start, end, step, upwards);                                          \
    run_loop(loop, bytes, alignment, flags, size, priority);                                       \
  }

WRAP_TASKLOOP(GOMP_taskloop, long, (step > 0))
WRAP_TASKLOOP(GOMP_taskloop_ull, unsigned long long, (flags & UPWARDS))
