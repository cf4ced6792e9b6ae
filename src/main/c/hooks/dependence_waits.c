// The waits for dependences that clang asks of libomp: `taskwait depend`, and an `if(0)` task's.
#include "hooks/wrap.h"

enum { IN_AND_OUT = 3, ALL_MEMORY = 0x80, TIED = 1, TASK_BYTES = 40 };

// libomp's kmp_depend_info.
struct dependence {
  uintptr_t address;
  size_t bytes;
  uint8_t flags;
};

EXPORTED void *__kmpc_omp_task_alloc(void *place, int thread, int flags, size_t bytes,
                                     size_t shared_bytes, int (*body)(void));
EXPORTED void __kmpc_omp_task_with_deps(void *place, int thread, void *task, int count,
                                        struct dependence *list, int others, void *other_list);

static int do_nothing(void) { return 0; }

// libomp tells a tool of no kinds but in, out and inout. It writes mutexinoutset and inoutset past
// the end of its list, so it is given inout, which waits for no less. omp_all_memory has a second
// spelling, as an address.
static void simplify(struct dependence *each) {
  if (each->flags == ALL_MEMORY)
    each->address = UINTPTR_MAX;
  if (!(each->flags & IN_AND_OUT))
    each->flags = IN_AND_OUT;
}

// With nowait the directive stands for an empty task, but libomp would wait all the same.
WRAP(__kmpc_omp_taskwait_deps_51, void,
     (void *place, int thread, int count, struct dependence *list, int others, void *other_list,
      int nowait)) {
  if (nowait) {
    void *task = __kmpc_omp_task_alloc(place, thread, TIED, TASK_BYTES, 0, do_nothing);
    __kmpc_omp_task_with_deps(place, thread, task, count, list, others, other_list);
    return;
  }
  for (int i = 0; i < count; i++)
    simplify(&list[i]);
  __real___kmpc_omp_taskwait_deps_51(place, thread, count, list, others, other_list, nowait);
}
