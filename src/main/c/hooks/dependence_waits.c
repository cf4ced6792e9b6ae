// When libomp tells a tool what an undeferred task waits for, it writes the kinds mutexinoutset and
// inoutset past the end of its list. It is given inout for them, which waits for no less.
#include "hooks/wrap.h"

enum { IN_AND_OUT = 3, ALL_MEMORY = 0x80 };

// libomp's kmp_depend_info.
struct dependence {
  uintptr_t address;
  size_t bytes;
  uint8_t flags;
};

WRAP(__kmpc_omp_taskwait_deps_51, void,
     (void *place, int thread, int count, struct dependence *list, int others, void *other_list,
      int nowait)) {
  for (int i = 0; i < count; i++)
    if (!(list[i].flags & IN_AND_OUT))
      list[i].flags = (list[i].flags & ALL_MEMORY) | IN_AND_OUT;
  __real___kmpc_omp_taskwait_deps_51(place, thread, count, list, others, other_list, nowait);
}
