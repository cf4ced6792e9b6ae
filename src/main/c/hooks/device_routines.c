// OpenMP's routines for the memory of devices, which LLVM keeps in its offloading library. The host
// is the only device.
#include "hooks/annotations.h"
#include "hooks/gomp.h"
#include "recorder/accesses.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"

enum { INITIAL_DEVICE = -1, INVALID_DEVICE = -4, MOST_DIMENSIONS = 32 };

#define HOST_UID "OMP_INITIAL_DEVICE"

static bool is_host(int device) { return device == 0 || device == INITIAL_DEVICE; }

SUPPLIED void *omp_target_alloc(size_t bytes, int device) {
  return is_host(device) ? malloc(bytes) : NULL;
}

SUPPLIED void omp_target_free(void *block, int device) {
  if (is_host(device))
    free(block);
}

SUPPLIED int omp_target_is_present(const void *address, int device) { return is_host(device); }

SUPPLIED int omp_target_is_accessible(const void *address, size_t bytes, int device) {
  return is_host(device);
}

SUPPLIED void *omp_get_mapped_ptr(const void *address, int device) {
  return is_host(device) ? (void *)address : NULL;
}

SUPPLIED int omp_target_associate_ptr(const void *on_host, const void *on_device, size_t bytes,
                                      size_t offset, int device) {
  return EINVAL;
}

SUPPLIED int omp_target_disassociate_ptr(const void *on_host, int device) { return EINVAL; }

SUPPLIED const char *omp_get_uid_from_device(int device) {
  return is_host(device) ? HOST_UID : NULL;
}

SUPPLIED int omp_get_device_from_uid(const char *uid) {
  return uid && !strcmp(uid, HOST_UID) ? INITIAL_DEVICE : INVALID_DEVICE;
}

// The same two for gfortran, whose strings have a length.
SUPPLIED void omp_get_uid_from_device_(const char **uid, size_t *length, int device) {
  *uid = omp_get_uid_from_device(device);
  *length = *uid ? strlen(*uid) : 0;
}

SUPPLIED void omp_get_uid_from_device_8_(const char **uid, size_t *length, int64_t device) {
  omp_get_uid_from_device_(uid, length, (int)device);
}

SUPPLIED int omp_get_device_from_uid_(const char *uid, size_t length) {
  return length == strlen(HOST_UID) && !memcmp(uid, HOST_UID, length) ? INITIAL_DEVICE
                                                                      : INVALID_DEVICE;
}

// Copies a box of an array into another array, or without a source fills it. Dimensions are
// outermost first, and strides count bytes.
struct transfer {
  char *to;
  const char *from;
  int filling;
  size_t row_bytes;
  const void *pc;
  int dimensions;
  struct {
    size_t count, to_stride, from_stride;
  } outer[MOST_DIMENSIONS];
};

static void move_rows(const struct transfer *transfer, int dimension, size_t to, size_t from) {
  if (dimension < transfer->dimensions) {
    __auto_type outer = &transfer->outer[dimension];
    for (size_t i = 0; i < outer->count; i++)
      move_rows(transfer, dimension + 1, to + i * outer->to_stride, from + i * outer->from_stride);
    return;
  }
  if (transfer->from)
    offspan_range(transfer->from + from, transfer->row_bytes, KIND_READ, transfer->pc);
  offspan_range(transfer->to + to, transfer->row_bytes, KIND_WRITE, transfer->pc);
  begin_ignoring();
  if (transfer->from)
    memmove(transfer->to + to, transfer->from + from, transfer->row_bytes);
  else
    memset(transfer->to + to, transfer->filling, transfer->row_bytes);
  end_ignoring();
}

static void move(void *transfer) { move_rows(transfer, 0, 0, 0); }

enum { AT_ONCE = -1 };

// gcc and clang lay depend objects out differently, and nothing says whose these are. So a transfer
// that has any waits for all sibling tasks, and is done before the call returns.
static int start(struct transfer transfer, int to_device, int from_device, int depend_objects) {
  if (!is_host(to_device) || !is_host(from_device))
    return EINVAL;
  if (depend_objects > 0)
    GOMP_taskwait();
  if (depend_objects)
    move(&transfer);
  else
    GOMP_task(move, &transfer, NULL, sizeof transfer, _Alignof(struct transfer), true, 0, NULL, 0,
              NULL);
  return 0;
}

#define ROW                                                                                        \
  void *to, const void *from, size_t bytes, size_t to_offset, size_t from_offset, int to_device,   \
      int from_device
#define COPY_OF_ROW                                                                                \
  (struct transfer) {                                                                              \
    .to = to + to_offset, .from = from + from_offset, .row_bytes = bytes, .pc = CALLER             \
  }

SUPPLIED int omp_target_memcpy(ROW) { return start(COPY_OF_ROW, to_device, from_device, AT_ONCE); }

SUPPLIED int omp_target_memcpy_async(ROW, int depend_objects, void *list) {
  return start(COPY_OF_ROW, to_device, from_device, depend_objects);
}

#define FILLING                                                                                    \
  (struct transfer) { .to = to, .filling = byte, .row_bytes = bytes, .pc = CALLER }

SUPPLIED void *omp_target_memset(void *to, int byte, size_t bytes, int device) {
  start(FILLING, device, device, AT_ONCE);
  return to;
}

SUPPLIED void *omp_target_memset_async(void *to, int byte, size_t bytes, int device,
                                       int depend_objects, void *list) {
  start(FILLING, device, device, depend_objects);
  return to;
}

#define BOX                                                                                        \
  void *to, const void *from, size_t element_bytes, int dimensions, const size_t *volume,          \
      const size_t *to_offsets, const size_t *from_offsets, const size_t *to_extents,              \
      const size_t *from_extents, int to_device, int from_device
#define BOX_ARGUMENTS                                                                              \
  to, from, element_bytes, dimensions, volume, to_offsets, from_offsets, to_extents, from_extents, \
      to_device, from_device

// A call without arrays asks how many dimensions there may be.
static int copy_box(BOX, int depend_objects, const void *pc) {
  if (!to && !from)
    return MOST_DIMENSIONS;
  if (!to || !from || dimensions < 1 || dimensions > MOST_DIMENSIONS)
    return EINVAL;
  struct transfer box = {.to = to,
                         .from = from,
                         .row_bytes = volume[dimensions - 1] * element_bytes,
                         .pc = pc,
                         .dimensions = dimensions - 1};
  size_t to_stride = element_bytes, from_stride = element_bytes;
  for (int i = dimensions; i--; to_stride *= to_extents[i], from_stride *= from_extents[i]) {
    box.outer[i] = (__typeof__(*box.outer)){volume[i], to_stride, from_stride};
    box.to += to_offsets[i] * to_stride;
    box.from += from_offsets[i] * from_stride;
  }
  return start(box, to_device, from_device, depend_objects);
}

SUPPLIED int omp_target_memcpy_rect(BOX) { return copy_box(BOX_ARGUMENTS, AT_ONCE, CALLER); }

SUPPLIED int omp_target_memcpy_rect_async(BOX, int depend_objects, void *list) {
  return copy_box(BOX_ARGUMENTS, depend_objects, CALLER);
}
