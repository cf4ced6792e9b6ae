// What OMPT does not report: who asks for its thread number, and each of clang's sections.
#include "hooks/wrap.h"

enum { DISPATCH_SECTION = 2 };

#define WRAP_THREAD_NUMBER(name)                                                                   \
  WRAP(name, int, (uintptr_t level)) {                                                             \
    offspan_thread_number(CALLER);                                                                 \
    return __real_##name(level);                                                                   \
  }

WRAP_THREAD_NUMBER(omp_get_thread_num)
WRAP_THREAD_NUMBER(omp_get_thread_num_)
WRAP_THREAD_NUMBER(omp_get_ancestor_thread_num)
WRAP_THREAD_NUMBER(omp_get_ancestor_thread_num_)

void __offspan_section(void) {
  offspan_event((struct event){.callback = EVENT_DISPATCH, .kind = DISPATCH_SECTION, .pc = CALLER});
}
