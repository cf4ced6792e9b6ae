// What libomp does not know of gcc's tasks: `detach`, and the dependences of OpenMP 5.1.
#include "hooks/gomp.h"
#include "hooks/wrap.h"

enum { TASK_DETACHED = 1 << 13 };

// gcc's kinds of dependence.
enum { IN = 1, OUT, INOUT, MUTEXINOUTSET, INOUTSET };

// What gcc makes of an omp_depend_t.
struct depend_object {
  uintptr_t address;
  uintptr_t kind;
};

// A list starts with the number of all dependences and that of the outputs, or else with 0 and the
// numbers of all, of outputs, of mutexinoutset and of inputs. Depend objects follow those.
enum { SHORT_HEADER = 2, LONG_HEADER = 5 };

static size_t count_of(const uintptr_t *list) { return !list ? 0 : list[0] ? list[0] : list[1]; }

static struct depend_object dependence_at(const uintptr_t *list, size_t index) {
  if (list[0])
    return (struct depend_object){list[SHORT_HEADER + index], index < list[1] ? OUT : IN};
  uintptr_t item = list[LONG_HEADER + index];
  if (index >= list[2] + list[3] + list[4])
    return *(const struct depend_object *)item;
  return (struct depend_object){item, index < list[2]             ? OUT
                                      : index < list[2] + list[3] ? MUTEXINOUTSET
                                                                  : IN};
}

// gcc spells omp_all_memory as an output at null, and libomp as one at the last address. libomp
// refuses inoutset, and overruns a list of its own if a task that is not deferred has
// mutexinoutset. Both become inout, which waits for no less. The recorder is told of the first.
static void translate(const uintptr_t *list, bool deferred, struct depend_object *objects,
                      uintptr_t *translated, uintptr_t *sets) {
  size_t count = count_of(list);
  for (size_t i = 0; i < LONG_HEADER; i++)
    translated[i] = i == 1 ? count : 0;
  if (offspan_self)
    offspan_self->inout_sets = deferred ? sets : NULL;
  for (size_t i = 0; i < count; i++) {
    struct depend_object each = dependence_at(list, i);
    if (!each.address && (each.kind == OUT || each.kind == INOUT))
      each.address = UINTPTR_MAX;
    if (each.kind == INOUTSET)
      *sets++ = each.address;
    if (each.kind == INOUTSET || (each.kind == MUTEXINOUTSET && !deferred))
      each.kind = INOUT;
    objects[i] = each;
    translated[LONG_HEADER + i] = (uintptr_t)&objects[i];
  }
  *sets = 0;
}

#define TRANSLATE(list, deferred)                                                                  \
  struct depend_object objects[count_of(list) + 1];                                                \
  uintptr_t translated[LONG_HEADER + count_of(list)], sets[count_of(list) + 1];                    \
  translate(list, deferred, objects, translated, sets)

// libomp runs a detached task as if it had no such clause. The trace must say so.
WRAP(GOMP_task, void,
     (void *body, void *data, void *copy, long bytes, long alignment, bool deferred, unsigned flags,
      uintptr_t *dependences, int priority, void *event)) {
  if (flags & TASK_DETACHED)
    offspan_event((struct event){.callback = EVENT_UNSUPPORTED_DETACH, .pc = CALLER});
  if (!(flags & TASK_DEPENDS)) {
    __real_GOMP_task(body, data, copy, bytes, alignment, deferred, flags, NULL, priority, event);
    return;
  }
  TRANSLATE(dependences, deferred);
  __real_GOMP_task(body, data, copy, bytes, alignment, deferred, flags, translated, priority,
                   event);
  if (offspan_self)
    offspan_self->inout_sets = NULL;
}

WRAP(GOMP_taskwait_depend, void, (uintptr_t *dependences)) {
  TRANSLATE(dependences, false);
  __real_GOMP_taskwait_depend(translated);
}
