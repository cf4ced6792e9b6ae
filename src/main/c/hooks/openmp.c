// What OMPT does not report: who asks for its thread number, where each region stands and each
// section starts, and the blocks of gcc's `single` and `masked`.
#include "hooks/wrap.h"

// OMPT's numbers.
enum { DISPATCH_SECTION = 2, WORK_SINGLE_EXECUTOR = 3, SCOPE_BEGIN = 1, SCOPE_END = 2 };

#define WRAP_THREAD_NUMBER(name)                                                                   \
  WRAP(name, int, (uintptr_t level)) {                                                             \
    offspan_thread_number(CALLER);                                                                 \
    return __real_##name(level);                                                                   \
  }

WRAP_THREAD_NUMBER(omp_get_thread_num)
WRAP_THREAD_NUMBER(omp_get_thread_num_)
WRAP_THREAD_NUMBER(omp_get_ancestor_thread_num)
WRAP_THREAD_NUMBER(omp_get_ancestor_thread_num_)

// These tell threads apart just as well.
WRAP_THREAD_NUMBER(omp_get_team_num)
WRAP_THREAD_NUMBER(omp_get_team_num_)
WRAP_THREAD_NUMBER(omp_get_place_num)
WRAP_THREAD_NUMBER(omp_get_place_num_)

void __offspan_section(void) {
  offspan_event((struct event){.callback = EVENT_DISPATCH, .kind = DISPATCH_SECTION, .pc = CALLER});
}

void __offspan_single(unsigned begins) {
  offspan_event((struct event){.callback = EVENT_WORK,
                               .kind = WORK_SINGLE_EXECUTOR,
                               .endpoint = begins ? SCOPE_BEGIN : SCOPE_END,
                               .size = 1,
                               .pc = begins ? CALLER : NULL});
}

void __offspan_masked(unsigned begins) {
  offspan_event((struct event){
      .callback = EVENT_MASKED, .endpoint = begins ? SCOPE_BEGIN : SCOPE_END, .pc = CALLER});
}

// A region that stands here in the source is about to be forked.
void __offspan_region(const char *file, const char *function, uint32_t line) {
  if (offspan_self)
    offspan_self->place = (struct place){file, function, line};
}

void __offspan_thread_number(void) { offspan_thread_number(CALLER); }
