// promise::set_value_at_thread_exit and its kin. libstdc++ makes the future ready inside its own
// library, when the thread ends, so we put a function of ours around the one that does that.
#include "hooks/wrap.h"
#include "recorder/atomics.h"

// The counts behind a std::shared_ptr, and the virtual functions that end its object and itself.
struct counts {
  const struct {
    void *destructors[2];
    void (*dispose)(struct counts *);
    void (*destroy)(struct counts *);
  } *table;
  _Atomic int owners;
  _Atomic int watchers;
};

// __future_base::_State_baseV2, and its _Make_ready, which holds a std::weak_ptr to it.
struct state {
  void *table;
  void *result;
  unsigned status;
};

struct make_ready {
  struct make_ready *next;
  void (*run)(struct make_ready *);
  struct state *state;
  struct counts *counts;
};

static void (*_Atomic library_run)(struct make_ready *);

static bool become_owner(struct counts *counts) {
  int owners = counts->owners;
  while (owners && !atomic_compare_exchange_weak(&counts->owners, &owners, owners + 1)) {
  }
  return owners;
}

static bool was_last(_Atomic int *count) {
  offspan_release(count, NULL);
  bool last = --*count == 0;
  offspan_acquire(count, NULL);
  return last;
}

// We own the state meanwhile, or the library might end it on a count that is not seen.
static void run_in_sight(struct make_ready *pending) {
  struct counts *counts = pending->counts;
  bool owns = become_owner(counts);
  counts->watchers++;
  offspan_release(&pending->state->status, NULL);
  library_run(pending);
  if (owns && was_last(&counts->owners)) {
    counts->table->dispose(counts);
    --counts->watchers; // The owners count as one watcher.
  }
  if (was_last(&counts->watchers))
    counts->table->destroy(counts);
}

WRAP(_ZNSt13__future_base13_State_baseV211_Make_ready6_M_setEv, void,
     (struct make_ready * pending)) {
  __real__ZNSt13__future_base13_State_baseV211_Make_ready6_M_setEv(pending);
  library_run = pending->run;
  pending->run = run_in_sight;
}
