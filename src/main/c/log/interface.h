// What instrumented code and the recorder agree on. The compiler plugins read this too, as C++.
#pragma once

#include <stdint.h>

// What an instruction does: a kind, flags, and from bit 8 on the bytes per access (0 if they vary).
// Shapes are written to logs, so a number, once released, keeps its meaning.
typedef uint32_t shape;

enum {
  KIND_READ,
  KIND_WRITE,
  KIND_ATOMIC_READ,
  KIND_ATOMIC_WRITE,
  KIND_FREE,
  KIND_EVENT = 7,
  FLAG_CHECKED = 8,      // The compiler saw that this read is more than half of an update in place.
  FLAG_UPDATE = 16,      // This write stores a value computed from the one it replaces.
  FLAG_SUMMARY = 32,     // These accesses are reported after their loop, and so out of order.
  FLAG_INDEPENDENT = 64, // The compiler saw that any other thread would make this same access.
};

#define SHAPE(kind, size) ((shape)(kind) | (shape)(size) << 8)
#define SHAPE_KIND(shape) ((shape) & 7)
#define SHAPE_SIZE(shape) ((shape) >> 8 & 31)

// In a simd loop whose accesses are all in sight, a plugin adds two positions to each shape,
// counted from 1. One access comes before another in the body if it does in both. Logs do not hold
// them.
enum { POSITION_SHIFT = 14, POSITION_BITS = 9, LAST_POSITION = (1 << POSITION_BITS) - 1 };

#define SHAPE_POSITION(shape, which)                                                               \
  ((shape) >> (POSITION_SHIFT + (which) * POSITION_BITS) & LAST_POSITION)
#define SHAPE_LOGGED(shape) ((shape) & ((1 << POSITION_SHIFT) - 1))

// The shape of accesses of `bytes` each. Only the sizes of scalars are part of it.
static inline shape shape_for(shape kind, uint64_t bytes) {
  return SHAPE(kind, bytes <= 16 && !(bytes & (bytes - 1)) ? bytes : 0);
}

// What the recorder wants to hear from a thread. Each level includes those before it.
enum wants {
  WANTS_NOTHING = -1, // The process is not being recorded.
  WANTS_CALLS,        // Those during which a batch may begin, which it may have to record.
  WANTS_PLACES,       // Once for each access in the code, that it has run.
  WANTS_ACCESSES,
};

// The thread-local variable `offspan_progress`, which optimised code reads and writes in line.
struct progress {
  uint64_t iteration; // Of the innermost OpenMP loop.
  uint64_t room;      // How far that number may go up without a call of the recorder.
  int8_t wants;
};

// How many nested loops one summary can stand for.
enum { SUMMARY_DIMENSIONS = 3 };

// Optimised code does not call the recorder for an access. The accesses of a piece of straight code
// form a group, which has a list, and each time that it runs it adds a row to that list:
//
//   if (offspan_progress.wants > gate) {
//     row = list->next;
//     if ((list->key != key || row >= list->end) && !(row = __offspan_open(list, key))) {
//       __offspan_describe(shape, columns, offset);    // For each access, at its source line.
//       row = __offspan_described(&gate);
//     }
//     row[0] = offspan_progress.iteration, row[1] = ...;
//     list->next = row + width;
//   }
//
// Each group has a gate of its own, which starts as 0. A function is given its lists, side by side,
// and their key on entry. An access's address is the word in its column plus its offset, so one
// column serves all the fields of a struct.
struct list_head {
  uint64_t key;
  uint64_t *next;
  uint64_t *end;
};

enum { LIST_BYTES = 40, FUNCTION_LISTS = 4096, ROW_WORDS = 16, ROW_ACCESSES = 32 };

// `columns` has four bits for each of these: the column that holds it, or 0 if there is none. A
// summary has a stride and then a count for each of its loops.
enum operand { OPERAND_ADDRESS, OPERAND_BYTES, OPERAND_LOOPS };
enum { OPERANDS = OPERAND_LOOPS + 2 * SUMMARY_DIMENSIONS, COLUMN_BITS = 4 };

// What the directive of a loop says. These numbers are written to logs too.
enum loop_construct { LOOP_FOR, LOOP_DISTRIBUTE, LOOP_TASKLOOP, LOOP_SIMD };

enum loop_schedule {
  SCHEDULE_NONE,   // Of a simd loop, or of a taskloop that leaves its tasks to the runtime.
  SCHEDULE_STATIC, // Also of a worksharing loop that names no schedule.
  SCHEDULE_DYNAMIC,
  SCHEDULE_GUIDED,
  SCHEDULE_AUTO,
  SCHEDULE_RUNTIME,
  SCHEDULE_STRICT, // Of a taskloop whose clause fixes the iterations of each task.
};

// What else a plugin says of a loop, as bits. Logs hold those from LOOP_CONCURRENT on.
enum loop_trait {
  LOOP_VARIES = 1, // It may write where a value of the thread's own says.
  // It may synchronise, and no iteration leaves it to another of its thread whether and on what.
  LOOP_SEPARABLE = 2,
  LOOP_CONCURRENT = 4,    // It has order(concurrent).
  LOOP_UNCONSTRAINED = 8, // That is not reproducible.
  LOOP_DISTRIBUTED = 16,  // It is part of a `distribute` that gives no chunk size.
};

// The lanes of a simd loop without `safelen`.
enum { ANY_LANES = INT32_MAX };

// A plugin adds this to the memory order of an atomic access that deserves FLAG_INDEPENDENT.
// It is the one bit that gcc accepts in an order without a warning, and never passes on itself.
enum { ORDER_INDEPENDENT = 1 << 15 };

enum atomic_operation {
  ATOMIC_LOAD,
  ATOMIC_STORE,
  ATOMIC_UPDATE,
  ATOMIC_FAILED_UPDATE, // A compare-and-swap that wrote nothing.
};
