#include "log/seal.h"

#include "log/block.h"
#include "log/footprint.h"
#include "log/segment.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

int live_path(char *path, const char *process_folder, unsigned thread) {
  int length = snprintf(path, PATH_MAX, "%s/thread-%u.live", process_folder, thread);
  return length < PATH_MAX ? 0 : ENAMETOOLONG;
}

int seal_log(struct log *log, const char *process_folder) {
  segment_add_open_lists(log);
  footprint_write(log);
  block_write(log, true);
  char path[PATH_MAX];
  if (!live_path(path, process_folder, log->thread))
    unlink(path);
  return log->error;
}

// The thread may have been stopped halfway through changing a site, or the cache of footprints.
static void drop_half_done_work(struct log *log) {
  if (log->changing) {
    log->slots[(log->changing - 1) % SLOTS].next = NO_PREDICTION;
    log->sites[(log->changing - 1) % SLOTS].folded.count = 0;
  }
  memset(log->cached, 0, sizeof log->cached);
  log->cached_runs = 0;
}

static int read_live(const char *path, struct log *log) {
  FILE *file = fopen(path, "re");
  if (!file)
    return errno;
  // A short file, or one that names no run, is from a thread that was stopped while it started.
  bool whole = fread(log, sizeof *log, 1, file) == 1 && log->run;
  fclose(file);
  // A program with a stray pointer may have written over anything.
  bool sane = log->active_count <= SLOTS && log->unfolded_count <= UNFOLDED_RUNS &&
              log->open_count <= LISTS && log->tile_count <= TILES &&
              (log->position & ((1 << USED_BITS) - 1)) <= BLOCK_BYTES;
  return !whole ? ENODATA : sane ? 0 : EIO;
}

int offspan_seal(const char *process_folder, unsigned thread) {
  char path[PATH_MAX];
  int error = live_path(path, process_folder, thread);
  if (error)
    return error;
  struct log *log =
      mmap(NULL, sizeof *log, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (log == MAP_FAILED)
    return errno;
  error = read_live(path, log);
  unlink(path); // First, since on a full disk the last block needs the room.
  block_setup();
  if (!error && !(error = block_attach(log, process_folder))) {
    drop_half_done_work(log);
    error = seal_log(log, process_folder);
    block_detach(log);
  }
  munmap(log, sizeof *log);
  // Nothing failed there but the program. The reader will miss that thread's log.
  return error == ENODATA ? 0 : error;
}
