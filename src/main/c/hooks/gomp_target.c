// gcc's entry points for `target`, which libomp lacks. The host is the only device, so mapping
// moves nothing, and a target region is a task with copies of its firstprivate variables.
#include "hooks/annotations.h"
#include "hooks/gomp.h"
#include "recorder/accesses.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TARGET_NOWAIT = 1, MAP_FIRSTPRIVATE = 12 };

EXPORTED void GOMP_taskgroup_start(void);
EXPORTED void GOMP_taskgroup_end(void);
EXPORTED void GOMP_teams_reg(void (*body)(void *), void *data, unsigned teams,
                             unsigned thread_limit, unsigned flags);

// One execution of a target region. The firstprivate copies follow it in the same block.
struct target {
  void (*body)(void *);
  sigjmp_buf *end;
  void *addresses[];
};

// The target region whose body this thread entered last, and whether it did so as a team.
static __thread struct target *entered;
static __thread bool entered_as_team;

static void enter(struct target *target, bool as_team) {
  entered = target;
  entered_as_team = as_team;
  target->body(target->addresses);
}

static void run_team(void *target) { enter(target, true); }

// The body of `target teams` evaluates the clauses and then loops while this returns true. As on a
// device, each team runs that whole body, so its private variables are in a frame of its own.
bool GOMP_teams4(unsigned fewest, unsigned most, unsigned thread_limit, bool first) {
  (void)fewest;
  if (!first || entered_as_team)
    return first;
  GOMP_teams_reg(run_team, entered, most, thread_limit, 0);
  return false;
}

void __tsan_func_exit(void);

// gcc before 12 has no such loop, so the call itself must leave the body once the teams have run
// it.
void GOMP_teams(unsigned teams, unsigned thread_limit) {
  if (entered_as_team)
    return;
  struct target *target = entered;
  GOMP_teams_reg(run_team, target, teams, thread_limit, 0);
  __tsan_func_exit();
  siglongjmp(*target->end, 1);
}

// A target region ends only when the tasks that it created have.
static void run_target(void *argument) {
  struct target *target = *(struct target **)argument;
  GOMP_taskgroup_start();
  sigjmp_buf end;
  target->end = &end;
  if (!sigsetjmp(end, false))
    enter(target, false);
  GOMP_taskgroup_end();
  free(target);
}

// A kind has the type of mapping in its low byte, and the logarithm of the alignment above it.
static bool is_copied(unsigned short kind) { return (kind & 0xff) == MAP_FIRSTPRIVATE; }
static size_t alignment_of(unsigned short kind) { return (size_t)1 << (kind >> 8); }

static struct target *new_target(size_t count, void **addresses, const size_t *sizes,
                                 const unsigned short *kinds, const void *pc) {
  size_t bytes = sizeof(struct target) + count * sizeof(void *);
  for (size_t i = 0; i < count; i++)
    if (is_copied(kinds[i]))
      bytes += alignment_of(kinds[i]) - 1 + sizes[i];
  struct target *target = malloc(bytes);
  if (!target) {
    fputs("offspan: no memory for the firstprivate variables of a target region\n", stderr);
    abort();
  }
  char *room = (char *)&target->addresses[count];
  for (size_t i = 0; i < count; i++) {
    target->addresses[i] = addresses[i];
    if (is_copied(kinds[i]) && addresses[i]) { // An absent argument in Fortran has no address.
      room += -(uintptr_t)room & (alignment_of(kinds[i]) - 1);
      offspan_range(addresses[i], sizes[i], KIND_READ, pc);
      begin_ignoring();
      target->addresses[i] = memcpy(room, addresses[i], sizes[i]);
      end_ignoring();
      room += sizes[i];
    }
  }
  return target;
}

// What these functions are told of devices and mappings does not matter on the host.
#pragma GCC diagnostic ignored "-Wunused-parameter"

void GOMP_target_ext(int device, void (*body)(void *), size_t count, void **addresses,
                     const size_t *sizes, const unsigned short *kinds, unsigned flags,
                     void **dependences, void **launch_arguments) {
  struct target *target = new_target(count, addresses, sizes, kinds, CALLER);
  target->body = body;
  GOMP_task(run_target, &target, NULL, sizeof target, _Alignof(struct target *),
            flags & TARGET_NOWAIT, dependences ? TASK_DEPENDS : 0, dependences, 0, NULL);
}

void GOMP_target_data_ext(int device, size_t count, void **addresses, const size_t *sizes,
                          const unsigned short *kinds) {}

// A transfer still takes its place among the dependences.
void GOMP_target_update_ext(int device, size_t count, void **addresses, const size_t *sizes,
                            const unsigned short *kinds, unsigned flags, void **dependences) {
  start_empty_task(flags & TARGET_NOWAIT, dependences);
}

void GOMP_target_enter_exit_data(int device, size_t count, void **addresses, const size_t *sizes,
                                 const unsigned short *kinds, unsigned flags, void **dependences) {
  GOMP_target_update_ext(device, count, addresses, sizes, kinds, flags, dependences);
}

void *GOMP_target_map_indirect_ptr(void *function) { return function; }

// No code for a device is ever run.
void GOMP_offload_register_ver(unsigned version, const void *table, int type, const void *image) {}
void GOMP_offload_unregister_ver(unsigned version, const void *table, int type, const void *image) {
}
