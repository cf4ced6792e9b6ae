// Reads the rows of a list.
#pragma once

#include "log/boxes.h"

// `count` words, each `width` after the one before, to which `offset` is to be added.
struct column {
  const uint64_t *words;
  size_t width;
  size_t count;
  uint64_t offset;
};

static inline uint64_t column_at(const struct column *column, size_t row) {
  return column->words[row * column->width] + column->offset;
}

static inline struct column column_part(const struct column *column, size_t from, size_t count) {
  return (struct column){column->words + from * column->width, column->width, count,
                         column->offset};
}

// Bytes side by side, which some rows in a row touched in one iteration.
struct piece {
  uint64_t address;
  uint32_t iteration; // Its lower bits.
  uint32_t length;
};

// How many rows a list holds. This works in a copy of the log too.
static inline size_t list_rows(const struct log *log, const struct list *list) {
  uint64_t first = log->address + offsetof(struct log, words) + list->first_word * 8ull;
  uint64_t words = ((uint64_t)list->head.next - first) / 8;
  if (words == list->width)
    return 1;
  return list->width && words <= (uint64_t)list->capacity * list->width
             ? (uint32_t)words / list->width
             : 0;
}

static inline unsigned member_column(const struct member *member, int operand) {
  return member->columns >> operand * COLUMN_BITS & ((1 << COLUMN_BITS) - 1);
}

// Whether it is one access of its site's size, and neither a range nor a summary.
static inline bool member_is_scalar(const struct member *member) {
  return !(member->columns >> COLUMN_BITS);
}

static inline uint64_t member_address(const struct member *member, const uint64_t *row) {
  unsigned column = member_column(member, OPERAND_ADDRESS);
  return (column ? row[column] : 0) + member->offset;
}

// What a member has touched, according to one row.
static inline void member_box(const struct member *member, const uint64_t *row, struct box *box) {
  unsigned bytes = member_column(member, OPERAND_BYTES);
  box->run = (struct run){member_address(member, row), bytes ? row[bytes] : member->size, 0, 1};
  box->rank = 0;
  for (int stride = OPERAND_LOOPS; stride < OPERANDS && member_column(member, stride); stride += 2)
    box->dimensions[box->rank++] = (struct dimension){(int64_t)row[member_column(member, stride)],
                                                      row[member_column(member, stride + 1)]};
}
