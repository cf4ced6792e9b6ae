// gfortran hands each scalar of a `read`, `write` or `print` statement to its library by address.
#include "hooks/wrap.h"
#include "recorder/accesses.h"

#define WRAP_ITEM(name, size_type, bytes, kind)                                                    \
  WRAP(name, void, (void *statement, void *item, size_type size)) {                                \
    offspan_range(item, (size_t)(bytes), kind, CALLER);                                            \
    __real_##name(statement, item, size);                                                          \
  }

WRAP_ITEM(_gfortran_transfer_integer_write, int, size, KIND_READ)
WRAP_ITEM(_gfortran_transfer_logical_write, int, size, KIND_READ)
WRAP_ITEM(_gfortran_transfer_real_write, int, size, KIND_READ)
WRAP_ITEM(_gfortran_transfer_complex_write, int, 2 * size, KIND_READ)
WRAP_ITEM(_gfortran_transfer_character_write, size_t, size, KIND_READ)
WRAP_ITEM(_gfortran_transfer_integer, int, size, KIND_WRITE)
WRAP_ITEM(_gfortran_transfer_logical, int, size, KIND_WRITE)
WRAP_ITEM(_gfortran_transfer_real, int, size, KIND_WRITE)
WRAP_ITEM(_gfortran_transfer_complex, int, 2 * size, KIND_WRITE)
WRAP_ITEM(_gfortran_transfer_character, size_t, size, KIND_WRITE)
