#include "recorder/runtime.h"

#include "recorder/modules.h"

#include <stdlib.h>

static atomic_bool running;
static atomic_bool has_shut_down;

void runtime_note_allocation(const void *pc) {
  if (atomic_load_explicit(&running, memory_order_relaxed) || !process_recording ||
      module_kind_at(pc) != MODULE_OPENMP || atomic_exchange(&running, true))
    return;
  const char *tools = getenv("OMP_TOOL");
  if (has_shut_down)
    journal("restarted");
  else
    journal("runtime %s", tools ? tools : "");
}

void runtime_note_shutdown(void) {
  has_shut_down = true;
  running = false;
}
