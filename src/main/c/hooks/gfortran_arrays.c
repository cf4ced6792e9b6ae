// gfortran's arrays in calls of its library. The plugin says which of them an intrinsic touches.
#include "hooks/gfortran.h"

void __offspan_gfortran_array(word descriptor, shape kind) {
  access_array(descriptor, kind, CALLER);
}
