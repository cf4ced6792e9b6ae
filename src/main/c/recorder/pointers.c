#include "recorder/pointers.h"

#include "recorder/modules.h"
#include "recorder/records.h"

#include <errno.h>
#include <sys/uio.h>
#include <unistd.h>

enum {
  GRANULE_BITS = 16,
  GRANULES = 1 << 16,
  MOST_WATCHED = 1024,
  MOST_RECORDS = 1 << 15,
  SEARCHED_END = 1 << 20,   // Bytes. A larger area is searched only at its two ends.
  FIRST_CREDIT = 1 << 23,   // Bytes that may be searched,
  CREDIT_PER_FORK = 1 << 9, // and how many each fork adds.
  LEAST_CHARGE = 1 << 14,
  MOST_DIMENSIONS = 15,
  MOST_BLOCKS = 1 << 12, // Heap blocks that a run searches,
  BLOCK_PIECE = 1 << 10, // in pieces of so many bytes,
  BLOCK_START = 1 << 14, // up to here.
  MOST_HEAP_RECORDS = 1 << 13,
  DEEPEST_BLOCK = 2, // How many pointers lead from a variable to a searched block.
};

struct area {
  uint64_t start;
  uint64_t end;
};

// What gfortran keeps for an allocatable array, or a pointer to an array.
struct descriptor {
  uint64_t data;
  int64_t offset;
  uint64_t element_bytes;
  int32_t version;
  int8_t rank;
  int8_t type;
  int16_t attribute;
  uint64_t span;
  struct dimension {
    uint64_t stride;
    uint64_t lower;
    uint64_t upper;
  } dimensions[];
};

// Marks each granule of memory that has held a heap block, by its number modulo GRANULES.
static _Atomic bool heap_granules[GRANULES];

// Only the initial thread uses these.
static struct cell {
  uint64_t address;
  uint64_t target; // As last logged; 0 for what is no address.
  uint64_t shape;  // A hash of the dimensions that follow it, or 0.
  bool lost;
} watched[MOST_WATCHED];
static uint32_t watched_count;
static struct table known; // The addresses of those.
static struct area globals, stack;
static int64_t credit = FIRST_CREDIT;
static uint32_t records;
static bool skipped_search; // At the last fork.

// The blocks to search, nearest to a variable first. Each is listed once for a fork.
static struct block {
  uint64_t start;
  int depth;
} blocks[MOST_BLOCKS];
static uint32_t block_count, blocks_done, heap_records;
static struct table listed; // For the start of each, 1 + its latest place in that list.

void pointers_allocate(uint64_t block, uint64_t bytes) {
  uint64_t first = block >> GRANULE_BITS, last = (block + bytes) >> GRANULE_BITS;
  for (uint64_t each = first; each <= last && each - first < GRANULES; each++)
    if (!atomic_load_explicit(&heap_granules[each % GRANULES], memory_order_relaxed))
      atomic_store_explicit(&heap_granules[each % GRANULES], true, memory_order_relaxed);
}

static bool holds(struct area area, uint64_t address) {
  return address >= area.start && address < area.end;
}

static bool is_address(uint64_t word) {
  return word >> GRANULE_BITS && !(word >> 48) &&
         (holds(globals, word) || holds(stack, word) ||
          atomic_load_explicit(&heap_granules[(word >> GRANULE_BITS) % GRANULES],
                               memory_order_relaxed));
}

// The kernel does the reading, since the program may have protected or freed some of its pages.
static ssize_t read_safely(void *copy, uint64_t address, size_t bytes) {
  return process_vm_readv(getpid(), &(struct iovec){copy, bytes}, 1,
                          &(struct iovec){(void *)address, bytes}, 1, 0);
}

static void search_part(uint64_t start, uint64_t end) {
  static uint64_t words[1 << 12];
  for (uint64_t at = start; at < end && watched_count < MOST_WATCHED; at += sizeof words) {
    size_t bytes = end - at < sizeof words ? end - at : sizeof words;
    ssize_t got = read_safely(words, at, bytes);
    credit -= bytes < LEAST_CHARGE ? LEAST_CHARGE : (int64_t)bytes;
    for (ssize_t i = 0; i < got / 8 && watched_count < MOST_WATCHED; i++) {
      uint64_t address = at + 8 * (uint64_t)i;
      uint64_t *seen = is_address(words[i]) ? table_add(&known, address) : NULL;
      if (seen && !*seen) {
        *seen = true;
        watched[watched_count++].address = address;
      }
    }
  }
}

static void search(struct area area) {
  uint64_t start = (area.start + 7) & ~7ull, end = area.end & ~7ull;
  if (end > start + 2 * (uint64_t)SEARCHED_END) {
    search_part(start, start + SEARCHED_END);
    start = end - SEARCHED_END;
  }
  search_part(start, end);
}

// How many dimensions follow a pointer; 0 unless the words there look like a descriptor.
__attribute__((no_sanitize("address"))) static int rank_of(const struct descriptor *array,
                                                           uint64_t room) {
  return room >= sizeof *array && array->version == 0 && array->rank > 0 &&
                 array->rank <= MOST_DIMENSIONS && array->type > 0 && array->element_bytes &&
                 array->span >= array->element_bytes &&
                 room >= sizeof *array + (size_t)array->rank * sizeof(struct dimension)
             ? array->rank
             : 0;
}

static void log_pointer(struct thread *thread, enum pointer_kind kind, struct event event) {
  event.callback = EVENT_POINTER;
  event.kind = kind;
  write_note(thread, event);
}

__attribute__((no_sanitize("address"))) static void
log_bounds(struct thread *thread, uint64_t address, const struct descriptor *array, int rank) {
  for (int i = 0; i < rank; i++) {
    struct dimension each = array->dimensions[i];
    log_pointer(thread, POINTER_BOUNDS,
                (struct event){.id = address,
                               .related = each.stride * array->span,
                               .value = each.lower,
                               .size = each.upper - each.lower + 1});
  }
}

static bool is_on_heap(uint64_t word) {
  return is_address(word) && !holds(globals, word) && !holds(stack, word);
}

static void list_block(uint64_t start, int depth) {
  if (depth > DEEPEST_BLOCK || block_count == MOST_BLOCKS || start % 8 || !is_on_heap(start))
    return;
  uint64_t *place = table_add(&listed, start);
  if (place && *place <= blocks_done) {
    blocks[block_count++] = (struct block){start, depth};
    *place = block_count;
  }
}

// Goes on only as long as it finds pointers, since most blocks hold numbers. glibc keeps a block's
// size just before it; where that word is something else, the search is merely longer or shorter.
static void search_block(struct thread *thread, struct block block) {
  static uint64_t words[1 + (BLOCK_START + BLOCK_PIECE) / 8];
  uint64_t *const content = words + 1;
  ssize_t got = read_safely(words, block.start - 8, 8 + BLOCK_PIECE) - 8;
  uint64_t size = words[0] >= 32 && words[0] < BLOCK_START ? (words[0] & ~15ull) - 8 : BLOCK_START;
  uint64_t end = BLOCK_PIECE;
  for (uint64_t at = 0;
       at < end && at < size && (ssize_t)at + 8 <= got && heap_records < MOST_HEAP_RECORDS;
       at += 8) {
    uint64_t target = content[at / 8];
    if (!is_on_heap(target))
      continue;
    if (got == BLOCK_PIECE && size > BLOCK_PIECE) {
      ssize_t more = read_safely(content + BLOCK_PIECE / 8, block.start + BLOCK_PIECE, size);
      got += more > 0 ? more : 0;
    }
    end = at + BLOCK_PIECE;
    const struct descriptor *array = (const struct descriptor *)(content + at / 8);
    int rank = rank_of(array, (uint64_t)got - at);
    log_pointer(thread, POINTER_ON_HEAP, (struct event){.id = block.start + at, .value = target});
    log_bounds(thread, block.start + at, array, rank);
    heap_records += 1 + (uint32_t)rank;
    list_block(target, block.depth + 1);
  }
}

__attribute__((no_sanitize("address"))) static void watch(struct thread *thread, struct cell *cell,
                                                          enum pointer_kind kind) {
  const struct descriptor *array = (const struct descriptor *)cell->address;
  struct area area = holds(globals, cell->address) ? globals : stack;
  uint64_t target = holds(area, cell->address) && is_address(array->data) ? array->data : 0;
  int rank = target ? rank_of(array, area.end - cell->address) : 0;
  uint64_t shape = 0;
  for (int i = 0; i < rank; i++)
    shape = mix(mix(mix(shape, array->dimensions[i].stride), array->dimensions[i].lower),
                array->dimensions[i].upper);
  if (target == cell->target && shape == cell->shape)
    return;
  *cell = (struct cell){cell->address, target, shape, .lost = records >= MOST_RECORDS};
  log_pointer(thread, cell->lost ? POINTER_LOST : kind,
              (struct event){.id = cell->address, .value = target});
  records += 1 + (uint32_t)rank;
  if (!cell->lost) {
    log_bounds(thread, cell->address, array, rank);
    list_block(target, 1);
  }
}

void pointers_before_fork(struct thread *thread, uint64_t frame) {
  if (thread->log.thread)
    return;
  bool on_own_stack = frame >= thread->stack_bottom && frame < thread->stack_top;
  stack = on_own_stack ? (struct area){frame, thread->stack_top} : (struct area){0};
  uint32_t old_count = watched_count;
  enum pointer_kind found = skipped_search ? POINTER_LATE : POINTER_SEEN;
  credit += CREDIT_PER_FORK;
  skipped_search = credit < 0;
  int error = errno;
  if (!skipped_search) {
    if (!globals.end)
      modules_find_globals(&globals.start, &globals.end);
    search(stack);
    search(globals);
  }
  for (uint32_t i = 0; i < watched_count; i++)
    if (!watched[i].lost)
      watch(thread, &watched[i], i < old_count ? POINTER_SEEN : found);
  for (uint32_t i = blocks_done; i < block_count && heap_records < MOST_HEAP_RECORDS; i++)
    search_block(thread, blocks[i]);
  blocks_done = block_count;
  errno = error;
}
