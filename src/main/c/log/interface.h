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
#define SHAPE_SIZE(shape) ((shape) >> 8)

// The shape of accesses of `bytes` each. Only the sizes of scalars are part of it.
static inline shape shape_for(shape kind, uint64_t bytes) {
  return SHAPE(kind, bytes <= 16 && !(bytes & (bytes - 1)) ? bytes : 0);
}

// All that the path of an access reads. The site has touched start, start + stride, and so on, up
// to but not including `next`; or with stride 0 just `start`.
struct slot {
  uint64_t key; // Of an instruction and its call stack; 0 if the slot is free.
  uint64_t next;
  int64_t stride;
  uint64_t start;
};

// A function that checks its predictions in line gets up to WINDOW_SLOTS slots side by side, with
// keys that go up by KEY_STEP.
enum { WINDOW_SLOTS = 4096, KEY_STEP = 4 };

// How many nested loops one summary can stand for.
enum { SUMMARY_DIMENSIONS = 3 };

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
