// Logs a witness where two iterations have touched the same bytes.
#pragma once

#include "iterations/history.h"

struct stamped_access {
  const struct track *track;
  tick tick;
};

// Packs truth values into a number.
#define BITS(...) pack((bool[]){__VA_ARGS__}, sizeof(bool[]){__VA_ARGS__})

static inline uint64_t pack(const bool *values, size_t count) {
  uint64_t bits = 0;
  for (size_t i = 0; i < count; i++)
    bits = bits << 1 | values[i];
  return bits;
}

// The two accesses, in either order, touched `bytes`. They may belong to one iteration after all.
void meeting_note(struct history *history, struct stamped_access a, struct stamped_access b,
                  struct range bytes);

// How often the thread has asked about a key, this time included. Once memory has run out, that
// is 1.
uint64_t count_alike(struct thread *thread, uint64_t key);

// Says whether this is the first time that the thread asks about a key.
bool meeting_is_new(struct thread *thread, uint64_t key);
