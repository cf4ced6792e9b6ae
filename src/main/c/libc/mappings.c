// Lifetimes of memory that the program maps for itself.
#include "libc/wrap.h"
#include "recorder/heap.h"

#include <sys/mman.h>
#include <sys/types.h>

#define WRAP_MAP(name)                                                                             \
  WRAP(name, void *, (void *hint, size_t bytes, int access, int flags, int file, off_t offset)) {  \
    void *block = __real_##name(hint, bytes, access, flags, file, offset);                         \
    if (block != MAP_FAILED)                                                                       \
      offspan_allocated(block, bytes, CALLER);                                                     \
    return block;                                                                                  \
  }

WRAP_MAP(mmap)
WRAP_MAP(mmap64)

WRAP(munmap, int, (void *block, size_t bytes)) {
  offspan_freeing(block, bytes, CALLER);
  return __real_munmap(block, bytes);
}
