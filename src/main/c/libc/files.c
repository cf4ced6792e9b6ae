// The C library's input and output. A FILE has a lock, so only the program's buffers can race.
#include "libc/table.h"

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

WRAP_FORTIFIED(read, WRITES(b, DONE))
WRAP_CALL(readv, access_pieces(b, c, DONE, KIND_WRITE, pc))
WRAP_FORTIFIED(pread, WRITES(b, DONE))
WRAP_FORTIFIED(pread64, WRITES(b, DONE))
WRAP_CALL(write, READS(b, DONE))
WRAP_CALL(writev, access_pieces(b, c, DONE, KIND_READ, pc))
WRAP_CALL(pwrite, READS(b, DONE))
WRAP_CALL(pwrite64, READS(b, DONE))
WRAP_FORTIFIED(recv, WRITES(b, smaller(DONE, c)))
WRAP_CALL(send, READS(b, DONE))
WRAP_CALL(fread, WRITES(a, b *result))
WRAP_CALL(__fread_chk, WRITES(a, c *result))
WRAP_CALL(fwrite, READS(a, b *result))
WRAP_FORTIFIED(fgets, WRITES_TEXT(result))
WRAP_CALL(fputs, READS_TEXT(a))
WRAP_CALL(puts, READS_TEXT(a))
WRAP_CALL(perror, READS_TEXT(a))
WRAP_CALL(getline, GETS_LINE)
WRAP_CALL(getdelim, GETS_LINE)
WRAP_CALL(__getdelim, GETS_LINE)
WRAP_CALL(fread_unlocked, WRITES(a, b *result), USES_UNLOCKED(d))
WRAP_CALL(__fread_unlocked_chk, WRITES(a, c *result), USES_UNLOCKED(e))
WRAP_CALL(fwrite_unlocked, READS(a, b *result), USES_UNLOCKED(d))
WRAP_CALL(fgets_unlocked, WRITES_TEXT(result), USES_UNLOCKED(c))
WRAP_CALL(__fgets_unlocked_chk, WRITES_TEXT(result), USES_UNLOCKED(d))
WRAP_CALL(fputs_unlocked, READS_TEXT(a), USES_UNLOCKED(b))
WRAP_CALL(getc_unlocked, USES_UNLOCKED(a))
WRAP_CALL(fgetc_unlocked, USES_UNLOCKED(a))
WRAP_CALL(putc_unlocked, USES_UNLOCKED(b))
WRAP_CALL(fputc_unlocked, USES_UNLOCKED(b))
WRAP_CALL(fopen, READS_TEXT(a), READS_TEXT(b))
WRAP_CALL(fopen64, READS_TEXT(a), READS_TEXT(b))
WRAP_CALL(mkdir, READS_TEXT(a))
WRAP_CALL(unlink, READS_TEXT(a))
WRAP_CALL(mkstemp, UPDATES(a, TEXT(a)))
WRAP_CALL(mkstemp64, UPDATES(a, TEXT(a)))
WRAP_FORTIFIED(getcwd, WRITES_TEXT(result))
WRAP_FORTIFIED(realpath, READS_TEXT(a), WRITES_TEXT(result))
WRAP_FORTIFIED(gethostname, IF(!(int)result, WRITES(a, TEXT_UP_TO(a, b))))
