// libgfortran's statements of input and output, whose items the plugin marks. A unit has a lock,
// but an internal one is the program's variable.
#include "hooks/gfortran.h"

// How st_parameter_common, st_parameter_dt and st_parameter_open begin.
struct statement {
  int flags;
  int unit;
  word file;
  int line;
  word message[2];
  word status;
};

struct transfer {
  struct statement statement;
  word record, size, length;
  word internal_array;
  word format, format_bytes;
  word advance[2];
  word internal, internal_bytes;
};

struct opening {
  struct statement statement;
  word record_length;
  word file_bytes, file;
  word other_strings[14][2];
  word new_unit;
};

enum {
  HAS_STATUS = 1 << 5,
  HAS_FILE = 1 << 8,
  HAS_FORMAT = 1 << 12,
  HAS_INTERNAL_UNIT = 1 << 14,
  HAS_NEW_UNIT = 1 << 23,
};

static void set_status(word given, const void *pc) {
  const struct statement *statement = (const struct statement *)given;
  IF(statement->flags & HAS_STATUS, WRITES(statement->status, sizeof(int)));
}

// Of an array of records only the first is sure to be used.
static void begin_transfer(word given, shape kind, const void *pc) {
  const struct transfer *transfer = (const struct transfer *)given;
  const struct descriptor *records = (const struct descriptor *)transfer->internal_array;
  if (transfer->statement.flags & HAS_INTERNAL_UNIT)
    offspan_library_access(transfer->internal,
                           records ? records->element_bytes : transfer->internal_bytes, kind, pc);
  IF(transfer->statement.flags & HAS_FORMAT, READS(transfer->format, transfer->format_bytes));
  set_status(given, pc);
}

static void open_file(word given, const void *pc) {
  const struct opening *opening = (const struct opening *)given;
  IF(opening->statement.flags & HAS_FILE, READS(opening->file, opening->file_bytes));
  IF(opening->statement.flags & HAS_NEW_UNIT, WRITES(opening->new_unit, sizeof(int)));
  set_status(given, pc);
}

WRAP_FORTRAN(st_read, begin_transfer(a, KIND_READ, pc))
WRAP_FORTRAN(st_write, begin_transfer(a, KIND_WRITE, pc))
WRAP_FORTRAN(st_open, open_file(a, pc))
WRAP_FORTRAN(st_close, set_status(a, pc))
WRAP_FORTRAN(st_backspace, set_status(a, pc))
WRAP_FORTRAN(st_endfile, set_status(a, pc))
WRAP_FORTRAN(st_flush, set_status(a, pc))
WRAP_FORTRAN(st_inquire, set_status(a, pc))
WRAP_FORTRAN(st_rewind, set_status(a, pc))
WRAP_FORTRAN(st_wait, set_status(a, pc))

// An array that is not contiguous is copied for a callee that needs it to be.
WRAP_FORTRAN(internal_pack,
             IF(result != (word)((const struct descriptor *)a)->first, READS_ARRAY(a)))
WRAP_FORTRAN(internal_unpack, WRITES_ARRAY(a))
