// flang hands arrays and strings to its library in descriptors. The plugin says which of them a
// call reads or writes.
#include "recorder/summaries.h"

enum { MOST_RANKS = 15 };

// CFI_cdesc_t, as flang lays it out.
struct descriptor {
  const void *first;
  size_t element_bytes;
  int version;
  uint8_t rank;
  uint8_t type;
  uint8_t attribute;
  uint8_t extra;
  struct {
    ptrdiff_t lower_bound;
    ptrdiff_t extent;
    ptrdiff_t stride;
  } dimensions[];
};

void __offspan_descriptor(const struct descriptor *array, shape kind) {
  if (!array || !array->first || array->rank > MOST_RANKS)
    return;
  struct dimension dimensions[MOST_RANKS];
  for (int i = 0; i < array->rank; i++) {
    ptrdiff_t extent = array->dimensions[i].extent;
    dimensions[i] = (struct dimension){array->dimensions[i].stride, extent > 0 ? extent : 0};
  }
  offspan_summary(array->first, array->element_bytes, kind, dimensions, array->rank, CALLER);
}
