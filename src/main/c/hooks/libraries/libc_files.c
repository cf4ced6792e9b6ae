// The C library's input and output. A FILE has a lock, so only the program's buffers can race.
#include "hooks/libraries/table.h"

#include <sys/uio.h>

static void access_pieces(word pieces, word count, size_t bytes, shape kind, const void *pc) {
  const struct iovec *piece = (const struct iovec *)pieces;
  for (int left = (int)count; left > 0 && bytes; left--, piece++) {
    offspan_library_access((word)piece->iov_base, smaller(piece->iov_len, bytes), kind, pc);
    bytes -= smaller(piece->iov_len, bytes);
  }
}

#define DONE ((intptr_t)result > 0 ? result : 0)
#define GETS_LINE                                                                                  \
  (UPDATES(a, sizeof a), UPDATES(b, sizeof b), IF(DONE, WRITES(*(word *)a, DONE + 1)))
#define USES_UNLOCKED(file) WRITES(file, 1)

WRAP_CALL(read, WRITES(b, DONE))
WRAP_CALL(readv, access_pieces(b, c, DONE, KIND_WRITE, pc))
WRAP_CALL(pread, WRITES(b, DONE))
WRAP_CALL(pread64, WRITES(b, DONE))
WRAP_CALL(write, READS(b, DONE))
WRAP_CALL(writev, access_pieces(b, c, DONE, KIND_READ, pc))
WRAP_CALL(pwrite, READS(b, DONE))
WRAP_CALL(pwrite64, READS(b, DONE))
WRAP_CALL(recv, WRITES(b, smaller(DONE, c)))
WRAP_CALL(send, READS(b, DONE))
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
