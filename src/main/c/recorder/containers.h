// An array and a hash table that grow without malloc, which the recorder stands in front of.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// All zeros is an empty one. Its items move when it grows.
#define VECTOR(type)                                                                               \
  struct {                                                                                         \
    type *items;                                                                                   \
    size_t count;                                                                                  \
    size_t bytes;                                                                                  \
  }

#define VECTOR_HAS_ROOM(vector, more)                                                              \
  (((vector).count + (more)) * sizeof *(vector).items <= (vector).bytes)

// Makes room for more items, and says whether there is any. They are not counted yet.
#define VECTOR_RESERVE(vector, more)                                                               \
  (VECTOR_HAS_ROOM(vector, more) ||                                                                \
   ((vector).items = mapping_grow((vector).items, &(vector).bytes,                                 \
                                  ((vector).count + (more)) * sizeof *(vector).items),             \
    VECTOR_HAS_ROOM(vector, more)))

#define VECTOR_FREE(vector)                                                                        \
  (mapping_free((vector).items, (vector).bytes), (vector) = (__typeof__(vector)){0})

// Returns the mapping as it was if it cannot grow.
void *mapping_grow(void *mapping, size_t *bytes, size_t wanted);
void mapping_free(void *mapping, size_t bytes);

struct table_entry {
  uint64_t key; // 0 if the entry is free.
  uint64_t value;
};

struct table {
  struct table_entry *entries;
  size_t places; // 0, or a power of two.
  size_t count;
};

// The entry of a key, or the free one where it would go. The table must have places.
static inline struct table_entry *table_probe(const struct table *table, uint64_t key) {
  size_t at = key * 0x9e3779b97f4a7c15 >> 32;
  for (;; at++) {
    struct table_entry *entry = &table->entries[at & (table->places - 1)];
    if (entry->key == key || !entry->key)
      return entry;
  }
}

// The value of a key, or 0.
static inline uint64_t table_get(const struct table *table, uint64_t key) {
  return table->count ? table_probe(table, key)->value : 0;
}

// Where the value of a key lies until the next is added. It starts as 0. Null if memory ran out.
uint64_t *table_add(struct table *table, uint64_t key);

void table_clear(struct table *table);
void table_free(struct table *table);
