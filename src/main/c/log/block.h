// Appends records to a log, and writes them to its file in compressed, checksummed blocks.
#pragma once

#include "log/log.h"

// Looks for libzstd. Without it, blocks are stored as they are.
void block_setup(void);

// If this is set, it is told the size of each block that has been written.
extern void (*block_on_written)(size_t bytes);

// Gives a log the memory and the file name that belong to this process. Returns 0 or an errno.
int block_attach(struct log *log, const char *process_folder);
void block_detach(struct log *log);

// Writes the records so far as one block. A failure is left in log->error.
void block_write(struct log *log, bool last);

// Where to put a record of at most `bytes`. It counts once it is committed.
static inline uint8_t *record_begin(struct log *log, size_t bytes) {
  if ((log->position & ((1 << USED_BITS) - 1)) + bytes > BLOCK_BYTES)
    block_write(log, false);
  return log->block + (log->position & ((1 << USED_BITS) - 1));
}

static inline void record_commit(struct log *log, const uint8_t *end) {
  KEEP_STORE_ORDER();
  log->position = log->position >> USED_BITS << USED_BITS | (uint64_t)(end - log->block);
  KEEP_STORE_ORDER();
}

enum { VARINT_BYTES = 10 };

static inline uint8_t *put_varint(uint8_t *out, uint64_t value) {
  for (; value >= 0x80; value >>= 7)
    *out++ = (uint8_t)(value | 0x80);
  *out++ = (uint8_t)value;
  return out;
}

// Writes `value` as its distance from `*previous`, which it then replaces.
static inline uint8_t *put_delta(uint8_t *out, uint64_t value, uint64_t *previous) {
  uint64_t delta = value - *previous;
  *previous = value;
  return put_varint(out, delta << 1 ^ (0 - (delta >> 63)));
}
