#include "recorder/containers.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>

enum { SMALLEST_MAPPING = 1 << 14, HUGE_PAGE = 1 << 21, FEWEST_PLACES = 1 << 8 };

void *mapping_grow(void *mapping, size_t *bytes, size_t wanted) {
  size_t larger = *bytes ? *bytes : SMALLEST_MAPPING;
  while (larger < wanted)
    larger += larger < 4 * HUGE_PAGE ? larger : larger / 4 / HUGE_PAGE * HUGE_PAGE;
  int saved_errno = errno;
  void *grown =
      mapping ? mremap(mapping, *bytes, larger, MREMAP_MAYMOVE)
              : mmap(NULL, larger, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (grown != MAP_FAILED && larger >= 2 * HUGE_PAGE)
    madvise(grown, larger, MADV_HUGEPAGE);
  errno = saved_errno;
  if (grown == MAP_FAILED)
    return mapping;
  *bytes = larger;
  return grown;
}

void mapping_free(void *mapping, size_t bytes) {
  if (mapping)
    munmap(mapping, bytes < SMALLEST_MAPPING ? SMALLEST_MAPPING : bytes);
}

static bool rehash(struct table *table) {
  struct table larger = {NULL, table->places ? 2 * table->places : FEWEST_PLACES, table->count};
  size_t wanted = larger.places * sizeof *larger.entries;
  size_t bytes = wanted < SMALLEST_MAPPING ? 0 : wanted;
  larger.entries = mapping_grow(NULL, &bytes, wanted);
  if (!larger.entries)
    return false;
  for (size_t at = 0; at < table->places; at++)
    if (table->entries[at].key)
      *table_probe(&larger, table->entries[at].key) = table->entries[at];
  table_free(table);
  *table = larger;
  return true;
}

uint64_t *table_add(struct table *table, uint64_t key) {
  if (2 * table->count >= table->places && !rehash(table))
    return NULL;
  struct table_entry *entry = table_probe(table, key);
  table->count += !entry->key;
  entry->key = key;
  return &entry->value;
}

// A table that was far too large for its keys is given up, or clearing it would cost the most.
void table_clear(struct table *table) {
  if (!table->count)
    return;
  if (table->places > FEWEST_PLACES && table->places > 16 * table->count) {
    table_free(table);
  } else {
    memset(table->entries, 0, table->places * sizeof *table->entries);
    table->count = 0;
  }
}

void table_free(struct table *table) {
  mapping_free(table->entries, table->places * sizeof *table->entries);
  *table = (struct table){0};
}
