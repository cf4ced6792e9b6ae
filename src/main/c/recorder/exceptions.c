// Each owner releases before it lets go, and the destructor is replaced by one that acquires first.
#include "recorder/exceptions.h"

#include "recorder/atomics.h"
#include "recorder/shared_table.h"

#include <stddef.h>
#include <unwind.h>

typedef void destructor(void *object);

// The Itanium C++ ABI's __cxa_exception, which lies just before the thrown object.
struct header {
  void *type; // In the header of a rethrown exception_ptr, this is the object.
  destructor *_Atomic destroy;
  void *handlers[2];
  struct header *next;
  int handler_count;
  int switch_value;
  void *caches[4];
  struct _Unwind_Exception unwinding;
};

struct counted_header {
  _Atomic int owners;
  struct header header;
};

// The classes of libstdc++'s exceptions: "GNUCC++", and then 0 or 1.
#define THROWN 0x474e5543432b2b00
#define RETHROWN 0x474e5543432b2b01

static struct shared_table destructors = SHARED_TABLE;

static void acquire_and_destroy(void *object) {
  offspan_acquire(object, NULL);
  ((destructor *)shared_table_get(&destructors, (uint64_t)object))(object);
}

void offspan_disown_exception(void *object, const void *pc) {
  struct counted_header *counted = (struct counted_header *)object - 1;
  if (!object || !process_recording || counted->owners < 2)
    return;
  destructor *own = counted->header.destroy;
  if (own && own != acquire_and_destroy) {
    shared_table_set(&destructors, (uint64_t)object, (uint64_t)own);
    if (process_recording)
      counted->header.destroy = acquire_and_destroy;
  }
  if (own)
    offspan_release(object, pc);
}

void offspan_disown_caught(void *caught, const void *pc) {
  struct header *header = caught;
  if (header && header->unwinding.exception_class == THROWN)
    offspan_disown_exception(header + 1, pc);
  else if (header && header->unwinding.exception_class == RETHROWN)
    offspan_disown_exception(header->type, pc);
}
