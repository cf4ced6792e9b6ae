// The C library's input and output. A FILE has a lock, so only the program's buffers can race.
#include "hooks/libraries/table.h"
#include "recorder/atomics.h"

#include <errno.h>
#include <sys/stat.h>
#include <sys/uio.h>

// One cell stands for all pipes and sockets. What a thread writes to one, another may wait for.
#define CHANNELS ((const void *)fstat)

static void pass_through(word file, void (*synchronise)(const void *, const void *),
                         const void *pc) {
  int saved_errno = errno;
  struct stat status;
  if (!fstat((int)file, &status) && !S_ISREG(status.st_mode) && !S_ISCHR(status.st_mode) &&
      !S_ISBLK(status.st_mode))
    synchronise(CHANNELS, pc);
  errno = saved_errno;
}

static void access_pieces(word pieces, word count, size_t bytes, shape kind, const void *pc) {
  const struct iovec *piece = (const struct iovec *)pieces;
  for (int left = (int)count; left > 0 && bytes; left--, piece++) {
    offspan_library_access((word)piece->iov_base, smaller(piece->iov_len, bytes), kind, pc);
    bytes -= smaller(piece->iov_len, bytes);
  }
}

#define DONE ((intptr_t)result > 0 ? result : 0)
#define SENDS pass_through(a, offspan_release, pc)
#define RECEIVES pass_through(a, offspan_acquire, pc)
#define GETS_LINE                                                                                  \
  (UPDATES(a, sizeof a), UPDATES(b, sizeof b), IF(DONE, WRITES(*(word *)a, DONE + 1)))
#define USES_UNLOCKED(file) WRITES(file, 1)

WRAP_CALL(read, RECEIVES, WRITES(b, DONE))
WRAP_CALL(readv, RECEIVES, access_pieces(b, c, DONE, KIND_WRITE, pc))
WRAP_CALL(pread, WRITES(b, DONE))
WRAP_CALL(pread64, WRITES(b, DONE))
WRAP_EARLY(write, READS(b, c), SENDS)
WRAP_EARLY(writev, access_pieces(b, c, SIZE_MAX, KIND_READ, pc), SENDS)
WRAP_CALL(pwrite, READS(b, DONE))
WRAP_CALL(pwrite64, READS(b, DONE))
WRAP_CALL(recv, RECEIVES, WRITES(b, smaller(DONE, c)))
WRAP_EARLY(send, READS(b, c), SENDS)
WRAP_CALL(fread, WRITES(a, b *result))
WRAP_CALL(fwrite, READS(a, b *result))
WRAP_CALL(fgets, WRITES_TEXT(result))
WRAP_CALL(fputs, READS_TEXT(a))
WRAP_CALL(puts, READS_TEXT(a))
WRAP_CALL(perror, READS_TEXT(a))
WRAP_CALL(getline, GETS_LINE)
WRAP_CALL(getdelim, GETS_LINE)
WRAP_CALL(__getdelim, GETS_LINE)
WRAP_CALL(fread_unlocked, WRITES(a, b *result), USES_UNLOCKED(d))
WRAP_CALL(fwrite_unlocked, READS(a, b *result), USES_UNLOCKED(d))
WRAP_CALL(fgets_unlocked, WRITES_TEXT(result), USES_UNLOCKED(c))
WRAP_CALL(fputs_unlocked, READS_TEXT(a), USES_UNLOCKED(b))
WRAP_CALL(getc_unlocked, USES_UNLOCKED(a))
WRAP_CALL(putc_unlocked, USES_UNLOCKED(b))
WRAP_CALL(fopen, READS_TEXT(a), READS_TEXT(b))
WRAP_CALL(fopen64, READS_TEXT(a), READS_TEXT(b))
WRAP_CALL(mkdir, READS_TEXT(a))
WRAP_CALL(unlink, READS_TEXT(a))
WRAP_CALL(mkstemp, UPDATES(a, TEXT(a)))
WRAP_CALL(getcwd, WRITES_TEXT(result))
WRAP_CALL(realpath, READS_TEXT(a), WRITES_TEXT(result))
WRAP_CALL(gethostname, IF(!(int)result, WRITES(a, TEXT_UP_TO(a, b))))
