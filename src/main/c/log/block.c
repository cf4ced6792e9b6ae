#include "log/block.h"

#include "log/size_limit.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

struct workspace {
  struct block_header header;
  uint8_t stored[BLOCK_BYTES];
  _Alignas(64) uint8_t compressor[2 << 20];
};

// libzstd is on nearly every Linux, but its header is not. A static context never allocates.
static void *(*zstd_context)(void *memory, size_t bytes);
static size_t (*zstd_compress)(void *context, void *to, size_t room, const void *from, size_t bytes,
                               int level);
// For a byte that is followed by 0 to 7 others, so that eight can be taken at once.
static uint32_t crc_table[8][256];

void (*block_on_written)(size_t bytes);

void block_setup(void) {
  for (uint32_t byte = 0; byte < 256; byte++) {
    uint32_t crc = byte;
    for (int bit = 0; bit < 8; bit++)
      crc = crc >> 1 ^ (crc & 1 ? 0x82f63b78 : 0);
    crc_table[0][byte] = crc;
  }
  for (int later = 1; later < 8; later++)
    for (int byte = 0; byte < 256; byte++)
      crc_table[later][byte] =
          crc_table[later - 1][byte] >> 8 ^ crc_table[0][crc_table[later - 1][byte] & 0xff];
  void *zstd = dlopen("libzstd.so.1", RTLD_NOW | RTLD_LOCAL);
  if (zstd) {
    zstd_context = dlsym(zstd, "ZSTD_initStaticCCtx");
    zstd_compress = dlsym(zstd, "ZSTD_compressCCtx");
  }
  dlerror();
}

int block_attach(struct log *log, const char *process_folder) {
  if (snprintf(log->path, sizeof log->path, "%s/thread-%u.log", process_folder, log->thread) >=
      (int)sizeof log->path)
    return ENAMETOOLONG;
  log->workspace = mmap(NULL, sizeof(struct workspace), PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return log->workspace == MAP_FAILED ? errno : 0;
}

void block_detach(struct log *log) { munmap(log->workspace, sizeof(struct workspace)); }

static uint32_t crc_update(uint32_t crc, const void *data, size_t bytes) {
  const uint8_t *byte = data;
  for (; bytes >= 8; bytes -= 8, byte += 8) {
    uint32_t earlier = crc;
    crc = 0;
#pragma GCC unroll 8
    for (int i = 0; i < 8; i++)
      crc ^= crc_table[7 - i][byte[i] ^ (i < 4 ? earlier >> 8 * i & 0xff : 0)];
  }
  for (; bytes--; byte++)
    crc = crc >> 8 ^ crc_table[0][(crc ^ *byte) & 0xff];
  return crc;
}

static void compress(struct workspace *out, const uint8_t *records) {
  uint32_t bytes = out->header.bytes;
  void *context =
      zstd_context && zstd_compress ? zstd_context(out->compressor, sizeof out->compressor) : NULL;
  // An error code is larger than any size.
  size_t stored = context ? zstd_compress(context, out->stored, bytes, records, bytes, 1) : bytes;
  out->header.codec = stored < bytes ? CODEC_ZSTD : CODEC_NONE;
  out->header.stored_bytes = stored < bytes ? (uint32_t)stored : bytes;
  if (out->header.codec == CODEC_NONE)
    memcpy(out->stored, records, bytes);
}

// The file is opened each time, since a program may close descriptors that it does not know.
static int write_at(const char *path, uint64_t offset, const uint8_t *data, size_t bytes,
                    bool truncate) {
  int file = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
  if (file < 0)
    return errno;
  int error = truncate && ftruncate(file, (off_t)offset) ? errno : 0;
  for (size_t done = 0; !error && done < bytes;) {
    ssize_t written = pwrite(file, data + done, bytes - done, (off_t)(offset + done));
    if (written >= 0)
      done += (size_t)written;
    else if (errno != EINTR)
      error = errno;
  }
  return close(file) && !error && errno != EINTR ? errno : error;
}

void block_write(struct log *log, bool last) {
  uint64_t offset = log->position >> USED_BITS;
  size_t bytes = 0;
  if (!log->error) {
    int saved_errno = errno, cancel_state;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
    struct workspace *out = log->workspace;
    out->header = (struct block_header){.magic = {'O', 'F', 'S', 'P'},
                                        .version = FORMAT_VERSION,
                                        .last = last,
                                        .thread = log->thread,
                                        .run = log->run,
                                        .offset = offset,
                                        .bytes = log->position & ((1 << USED_BITS) - 1)};
    compress(out, log->block);
    uint32_t crc = crc_update(~0u, &out->header, offsetof(struct block_header, checksum));
    out->header.checksum = ~crc_update(crc, out->stored, out->header.stored_bytes);
    bytes = sizeof out->header + out->header.stored_bytes;
    struct size_limit limit = size_limit_defuse();
    log->error = write_at(log->path, offset, (const uint8_t *)out, bytes, last);
    size_limit_restore(&limit, log->error);
    if (block_on_written && !last)
      block_on_written(bytes);
    pthread_setcancelstate(cancel_state, NULL);
    errno = saved_errno;
  }
  KEEP_STORE_ORDER();
  log->position = (offset + bytes) << USED_BITS;
  KEEP_STORE_ORDER();
}
