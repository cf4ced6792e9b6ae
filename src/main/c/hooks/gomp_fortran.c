// The routines of gfortran's omp_lib that libomp lacks, or that take by value what gfortran passes
// by reference. Each calls its twin in C.
#include "hooks/wrap.h"

#define WRAP_BY_REFERENCE(name, twin, type)                                                        \
  EXPORTED int twin(type);                                                                         \
  int __wrap_##name(const type *argument) { return twin(*argument); }

WRAP_BY_REFERENCE(omp_destroy_allocator_, omp_destroy_allocator, uintptr_t)
WRAP_BY_REFERENCE(omp_set_default_allocator_, omp_set_default_allocator, uintptr_t)
WRAP_BY_REFERENCE(omp_pause_resource_all_, omp_pause_resource_all, int)

EXPORTED int omp_pause_resource(int kind, int device);
int __wrap_omp_pause_resource_(const int *kind, const int *device) {
  return omp_pause_resource(*kind, *device);
}

// With -fdefault-integer-8, these are called in place of those without the 8.
#define FOR_KIND_8(name)                                                                           \
  EXPORTED int name(int);                                                                          \
  int name##_8_(const int64_t *argument) { return name((int)*argument); }

FOR_KIND_8(omp_set_num_threads)
FOR_KIND_8(omp_set_dynamic)
FOR_KIND_8(omp_set_nested)
FOR_KIND_8(omp_set_max_active_levels)
FOR_KIND_8(omp_set_default_device)
FOR_KIND_8(omp_get_team_size)
FOR_KIND_8(omp_get_place_num_procs)
FOR_KIND_8(omp_display_env)
FOR_KIND_8(omp_set_num_teams)
FOR_KIND_8(omp_set_teams_thread_limit)

EXPORTED int __real_omp_get_ancestor_thread_num(int level);
int omp_get_ancestor_thread_num_8_(const int64_t *level) {
  offspan_thread_number(CALLER);
  return __real_omp_get_ancestor_thread_num((int)*level);
}

EXPORTED void omp_set_schedule(int kind, int chunk);
void omp_set_schedule_8_(const int *kind, const int64_t *chunk) {
  omp_set_schedule(*kind, (int)*chunk);
}

EXPORTED void omp_get_schedule(int *kind, int *chunk);
void omp_get_schedule_8_(int *kind, int64_t *chunk) {
  int narrow = 0;
  omp_get_schedule(kind, &narrow);
  *chunk = narrow;
}

EXPORTED uintptr_t omp_init_allocator(uintptr_t space, int count, const void *traits);
uintptr_t omp_init_allocator_8_(const uintptr_t *space, const int64_t *count, const void *traits) {
  return omp_init_allocator(*space, (int)*count, traits);
}

// An array of int is widened in place, from its end.
static void widen(int64_t *numbers, int count) {
  typedef int narrow __attribute__((may_alias));
  while (count-- > 0)
    numbers[count] = ((const narrow *)numbers)[count];
}

EXPORTED void omp_get_place_proc_ids(int place, void *processors);
void omp_get_place_proc_ids_8_(const int64_t *place, int64_t *processors) {
  omp_get_place_proc_ids((int)*place, processors);
  widen(processors, omp_get_place_num_procs((int)*place));
}

EXPORTED int omp_get_partition_num_places(void);
EXPORTED void omp_get_partition_place_nums(void *places);
void omp_get_partition_place_nums_8_(int64_t *places) {
  omp_get_partition_place_nums(places);
  widen(places, omp_get_partition_num_places());
}
