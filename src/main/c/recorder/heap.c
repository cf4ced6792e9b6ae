// Stands in front of malloc and its family, for all code in the process, to log lifetimes.
#include "recorder/heap.h"

#include "iterations/loops.h"
#include "recorder/accesses.h"
#include "recorder/events.h"
#include "recorder/gaps.h"
#include "recorder/modules.h"
#include "recorder/next.h"
#include "recorder/pointers.h"
#include "recorder/runtime.h"
#include "recorder/shared_table.h"

#include <errno.h>
#include <malloc.h>
#include <stdlib.h>

static void log_birth(struct thread *thread, enum memory_kind kind, const void *block, size_t bytes,
                      size_t asked, bool by_malloc, const void *pc) {
  log_event(thread, (struct event){.callback = EVENT_ALLOCATE,
                                   .kind = kind,
                                   .id = (uint64_t)block,
                                   .value = asked,
                                   .size = bytes,
                                   .pc = pc,
                                   .follows_all = !by_malloc});
  if (kind == MEMORY_HEAP) {
    loops_allocate(thread, (struct range){(uint64_t)block, (uint64_t)block + bytes});
    pointers_allocate((uint64_t)block, bytes);
  }
}

// Uninstrumented code synchronises in ways that we do not see, so its freeing is no access. After
// one that is, the block `lingers`: until its memory is allocated again, an access still meets it.
static void log_death(struct thread *thread, const void *block, size_t bytes, bool lingers,
                      const void *pc) {
  if (process_selects && gap_forgets_block((uint64_t)block))
    return;
  bool is_access = thread->depth && offspan_progress.wants == WANTS_ACCESSES &&
                   module_kind_at(pc) == MODULE_INSTRUMENTED;
  if (is_access)
    access_range(thread, (uint64_t)block, bytes, KIND_FREE, pc);
  // The accesses in the lists were made while the block lived.
  if (thread->history && thread->coverage != COVERS_NOTHING)
    write_footprint(thread);
  loops_deallocate(thread, (struct range){(uint64_t)block, (uint64_t)block + bytes});
  log_event(thread, (struct event){.callback = EVENT_DEALLOCATE,
                                   .id = (uint64_t)block,
                                   .value = is_access && lingers,
                                   .follows_all = !is_access || !lingers,
                                   .freed = bytes});
}

// A large block just after the start of a page may have a mapping to itself. Anything may come to
// lie there next, without a call of malloc.
static bool may_be_mapped(const void *block, size_t bytes) {
  return bytes >= 1 << 16 && (uintptr_t)block % 4096 <= 16;
}

void offspan_allocated(const void *block, size_t bytes, const void *pc) {
  struct thread *thread = thread_enter();
  if (thread) {
    log_birth(thread, MEMORY_HEAP, block, bytes, bytes, false, pc);
    thread_leave(thread);
  }
}

void offspan_freeing(const void *block, size_t bytes, const void *pc) {
  struct thread *thread = thread_enter();
  if (thread) {
    log_death(thread, block, bytes, false, pc);
    thread_leave(thread);
  }
}

bool offspan_swap_block_mark(const void *block, bool mark) {
  static struct shared_table marks = SHARED_TABLE;
  uint64_t *entry = shared_table_open(&marks, (uint64_t)block);
  bool old = *entry;
  *entry = mark;
  shared_table_close(&marks);
  return old;
}

static void *allocated(void *block, size_t asked, const void *pc) {
  runtime_note_allocation(pc);
  struct thread *thread = block ? thread_enter_attached() : NULL;
  if (thread) {
    pc = thread->caller ? thread->caller : pc;
    enum module_kind caller = module_kind_at(pc);
    // The loader allocates the thread-local storage of libraries that came by dlopen.
    enum memory_kind kind = caller == MODULE_OPENMP   ? MEMORY_RUNTIME
                            : caller == MODULE_LOADER ? MEMORY_TLS
                                                      : MEMORY_HEAP;
    size_t bytes = malloc_usable_size(block);
    if (kind == MEMORY_RUNTIME && thread->unlogged_count < UNLOGGED_BLOCKS)
      thread->unlogged[thread->unlogged_count++] =
          (__typeof__(*thread->unlogged)){(uint64_t)block, bytes};
    else
      log_birth(thread, kind, block, bytes, asked, true, kind == MEMORY_HEAP ? pc : NULL);
    thread_leave(thread);
  }
  return block;
}

static bool forget_unlogged(struct thread *thread, const void *block) {
  for (uint32_t i = 0; i < thread->unlogged_count; i++) {
    if (thread->unlogged[i].address == (uint64_t)block) {
      thread->unlogged[i] = thread->unlogged[--thread->unlogged_count];
      return true;
    }
  }
  return false;
}

static void freeing(void *block, const void *pc) {
  struct thread *thread = block ? thread_enter_attached() : NULL;
  if (thread) {
    if (!forget_unlogged(thread, block)) {
      size_t bytes = malloc_usable_size(block);
      log_death(thread, block, bytes, !may_be_mapped(block, bytes),
                thread->caller ? thread->caller : pc);
    }
    thread_leave(thread);
  }
}

EXPORTED void *malloc(size_t bytes) {
  __auto_type next = NEXT(malloc);
  return next ? allocated(next(bytes), bytes, CALLER) : NULL;
}

EXPORTED void *calloc(size_t count, size_t bytes) {
  __auto_type next = NEXT(calloc);
  return next ? allocated(next(count, bytes), count * bytes, CALLER) : NULL;
}

EXPORTED void free(void *block) {
  if (block) {
    freeing(block, CALLER);
    __auto_type next = NEXT(free);
    if (next)
      next(block);
  }
}

static void *reallocate(void *block, size_t bytes, const void *pc) {
  freeing(block, pc);
  void *moved = NEXT(realloc)(block, bytes);
  allocated(moved || !bytes ? moved : block, bytes, pc);
  return moved;
}

EXPORTED void *realloc(void *block, size_t bytes) { return reallocate(block, bytes, CALLER); }

EXPORTED void *reallocarray(void *block, size_t count, size_t size) {
  size_t bytes;
  if (!__builtin_mul_overflow(count, size, &bytes))
    return reallocate(block, bytes, CALLER);
  errno = ENOMEM;
  return NULL;
}

EXPORTED int posix_memalign(void **block, size_t alignment, size_t bytes) {
  int error = NEXT(posix_memalign)(block, alignment, bytes);
  if (!error)
    allocated(*block, bytes, CALLER);
  return error;
}

EXPORTED void *aligned_alloc(size_t alignment, size_t bytes) {
  return allocated(NEXT(aligned_alloc)(alignment, bytes), bytes, CALLER);
}

EXPORTED void *memalign(size_t alignment, size_t bytes) {
  return allocated(NEXT(memalign)(alignment, bytes), bytes, CALLER);
}

EXPORTED void *valloc(size_t bytes) { return allocated(NEXT(valloc)(bytes), bytes, CALLER); }

EXPORTED void *pvalloc(size_t bytes) { return allocated(NEXT(pvalloc)(bytes), bytes, CALLER); }
