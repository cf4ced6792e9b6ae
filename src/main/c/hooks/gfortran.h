// What the tables of libgfortran share: its descriptors of arrays.
#pragma once

#include "hooks/table.h"
#include "recorder/summaries.h"

enum { MOST_RANKS = 15 };

// As gfortran 8 and later lay it out. Strides count elements.
struct descriptor {
  const void *first;
  size_t offset;
  size_t element_bytes;
  int version;
  signed char rank;
  signed char type;
  short attribute;
  ptrdiff_t span;
  struct {
    ptrdiff_t stride;
    ptrdiff_t lower_bound;
    ptrdiff_t upper_bound;
  } dimensions[];
};

static inline void access_array(word descriptor, shape kind, const void *pc) {
  const struct descriptor *array = (const struct descriptor *)descriptor;
  if (!array || !array->first || array->rank < 0 || array->rank > MOST_RANKS)
    return;
  struct dimension dimensions[MOST_RANKS];
  for (int i = 0; i < array->rank; i++) {
    ptrdiff_t extent = array->dimensions[i].upper_bound - array->dimensions[i].lower_bound + 1;
    dimensions[i] = (struct dimension){
        array->dimensions[i].stride * (ptrdiff_t)array->element_bytes, extent > 0 ? extent : 0};
  }
  offspan_summary(array->first, array->element_bytes, kind, dimensions, array->rank, pc);
}

#define READS_ARRAY(descriptor) access_array(descriptor, KIND_READ, pc)
#define WRITES_ARRAY(descriptor) access_array(descriptor, KIND_WRITE, pc)

#define WRAP_FORTRAN(name, ...) WRAP_RUNTIME(_gfortran_##name, __VA_ARGS__)
