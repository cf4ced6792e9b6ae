// The sanitizer's entry points for atomics of one size. They must perform the operation too, and do
// so with the strongest order.
#pragma once

#include "recorder/atomics.h"
#include "recorder/events.h"

#define ATOMICALLY(kind, bytes, action)                                                            \
  struct atomic_access access = atomic_access_of(address, CALLER, (uint32_t)(bytes), kind, order); \
  bool is_wanted = !atomics_are_left_out();                                                        \
  uint32_t token;                                                                                  \
  do {                                                                                             \
    token = is_wanted ? offspan_atomic_begin(&access) : 0;                                         \
    action;                                                                                        \
  } while (is_wanted && !offspan_atomic_end(&access, token))

#define UPDATE_HOOK(bits, type, name, builtin)                                                     \
  type __tsan_atomic##bits##_##name(volatile type *address, type operand, int order) {             \
    type old;                                                                                      \
    ATOMICALLY(ATOMIC_UPDATE, sizeof *address, old = builtin(address, operand, __ATOMIC_SEQ_CST)); \
    return old;                                                                                    \
  }

// A compare-and-swap that fails has only read, and with an order of its own.
#define COMPARING(bytes, attempt)                                                                  \
  bool swapped;                                                                                    \
  ATOMICALLY(                                                                                      \
      ATOMIC_UPDATE, bytes, if (!(swapped = (attempt))) {                                          \
        access.operation = ATOMIC_FAILED_UPDATE;                                                   \
        access.order = on_failure & 7;                                                             \
      })

#define COMPARE_HOOK(bits, type, name, result_type, expected_type, expected_at, result)            \
  result_type __tsan_atomic##bits##_compare_exchange_##name(                                       \
      volatile type *address, expected_type expected, type desired, int order, int on_failure) {   \
    COMPARING(sizeof *address, __atomic_compare_exchange_n(address, expected_at, desired, false,   \
                                                           __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST));   \
    return result;                                                                                 \
  }

#define ATOMIC_HOOKS(bits, type)                                                                   \
  type __tsan_atomic##bits##_load(const volatile type *address, int order) {                       \
    type value;                                                                                    \
    ATOMICALLY(ATOMIC_LOAD, sizeof *address, value = __atomic_load_n(address, __ATOMIC_SEQ_CST));  \
    return value;                                                                                  \
  }                                                                                                \
  void __tsan_atomic##bits##_store(volatile type *address, type value, int order) {                \
    ATOMICALLY(ATOMIC_STORE, sizeof *address, __atomic_store_n(address, value, __ATOMIC_SEQ_CST)); \
  }                                                                                                \
  UPDATE_HOOK(bits, type, exchange, __atomic_exchange_n)                                           \
  UPDATE_HOOK(bits, type, fetch_add, __atomic_fetch_add)                                           \
  UPDATE_HOOK(bits, type, fetch_sub, __atomic_fetch_sub)                                           \
  UPDATE_HOOK(bits, type, fetch_and, __atomic_fetch_and)                                           \
  UPDATE_HOOK(bits, type, fetch_or, __atomic_fetch_or)                                             \
  UPDATE_HOOK(bits, type, fetch_xor, __atomic_fetch_xor)                                           \
  UPDATE_HOOK(bits, type, fetch_nand, __atomic_fetch_nand)                                         \
  COMPARE_HOOK(bits, type, strong, int, type *, expected, swapped)                                 \
  COMPARE_HOOK(bits, type, weak, int, type *, expected, swapped)                                   \
  COMPARE_HOOK(bits, type, val, type, type, &expected, expected)
