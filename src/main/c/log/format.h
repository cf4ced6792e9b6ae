// The numbers in a thread's log. docs/trace-format.md describes the format, and the Java package
// offspan.trace.recorded reads it. A number, once released, keeps its meaning.
#pragma once

#include "log/interface.h"

#include <stdbool.h>

enum { FORMAT_VERSION = 4, LONGEST_NAME = 255 };

enum codec { CODEC_NONE, CODEC_ZSTD };

struct block_header {
  char magic[4];
  uint8_t version;
  uint8_t codec;
  uint16_t last;
  uint32_t thread;
  uint32_t stored_bytes;
  uint64_t run;
  uint64_t offset; // Of this block in its file, so that a moved or repeated one is noticed.
  uint32_t bytes;
  uint32_t checksum; // CRC-32C of the fields above, followed by the stored bytes.
};

enum record {
  RECORD_EVENT = 1,
  RECORD_SITE,
  RECORD_FOOTPRINT,
  RECORD_REPEAT,
  RECORD_FORGET,
  RECORD_SCATTER,
  RECORD_MEETING,
  RECORD_UPDATE,
};

enum callback {
  EVENT_THREAD_BEGIN,
  EVENT_THREAD_END,
  EVENT_PARALLEL_BEGIN,
  EVENT_PARALLEL_END,
  EVENT_IMPLICIT_TASK,
  EVENT_SYNC_REGION,
  EVENT_MUTEX_ACQUIRED,
  EVENT_MUTEX_RELEASED,
  EVENT_NEST_LOCK,
  EVENT_LOCK_INIT,
  EVENT_LOCK_DESTROY,
  EVENT_WORK,
  EVENT_DISPATCH,
  EVENT_MASKED,
  EVENT_REDUCTION,
  EVENT_FLUSH,
  EVENT_TASK_CREATE,
  EVENT_TASK_SCHEDULE,
  EVENT_DEPENDENCES,
  EVENT_CANCEL,
  EVENT_TARGET,
  EVENT_CONTROL_TOOL,
  EVENT_ALLOCATE,
  EVENT_DEALLOCATE,
  EVENT_ATOMIC_LOAD,
  EVENT_ATOMIC_STORE,
  EVENT_THREAD_NUMBER,
  EVENT_UNSUPPORTED_DETACH,
  EVENT_MARK,
  EVENT_STACK_FRAME,
  EVENT_SIMD,
  EVENT_THREAD_CREATE,
  EVENT_THREAD_START,
  EVENT_THREAD_JOIN,
  EVENT_POINTER,
  EVENT_ITERATION_BOUNDARY,
  EVENT_TASK_REDUCTION,
  EVENT_CALLBACKS
};

// Kinds and endpoints are OMPT's own numbers, and memory orders C11's. These are the others.
enum { REGION_TEAM, REGION_LEAGUE };
enum { MUTEX_PTHREAD = 32 };
enum memory_kind { MEMORY_HEAP, MEMORY_STACK, MEMORY_TLS, MEMORY_RUNTIME, MEMORY_TASK };
enum pointer_kind { POINTER_SEEN, POINTER_LATE, POINTER_LOST, POINTER_BOUNDS, POINTER_ON_HEAP };

// The kind of an EVENT_THREAD_NUMBER whose task did not ask, but may hold a value of its own.
enum { OWN_VALUE = 1 };

// Where such a value may come from.
enum value_source { SOURCE_COMPILER, SOURCE_LOCK, SOURCE_ATOMIC };

// Whether the earlier access of a meeting also comes first in the body of the loop.
enum direction { DIRECTION_UNKNOWN, DIRECTION_FORWARD, DIRECTION_BACKWARD };

struct directive {
  enum loop_construct construct;
  enum loop_schedule schedule;
  uint64_t chunk;  // 0 if it gives none.
  uint32_t lanes;  // How many iterations may be the lanes of one vector; 1 without `simd`.
  uint32_t traits; // The bits of `loop_trait`.
};

// The operands mean what offspan.trace.Callback says.
struct event {
  uint8_t callback;
  uint8_t kind;
  uint8_t endpoint;
  uint64_t id;
  uint64_t related;
  uint64_t value;
  uint64_t size;
  const void *pc;
  const char *name; // Of a mark.
  // The rest is not logged.
  bool repeats;     // It is a load of what an earlier iteration of its thread has loaded.
  bool follows_all; // Whatever its kind, it may depend on any event of any thread.
  bool is_late;     // It is logged some time after it happened, and so takes no time itself.
  uint64_t freed;   // The bytes that it deallocates.
  _Atomic uint64_t *cell_clock; // Of the atomic variable that it works on.
};
