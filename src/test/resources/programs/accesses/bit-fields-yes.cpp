// Adjacent bit fields are one memory location. The member after them is another.
#include <omp.h>

struct State {
  unsigned open : 1, dirty : 1;
  char owner;
} state;

int main() {
#pragma omp parallel num_threads(3)
  switch (omp_get_thread_num()) {
  case 0: state.open = 1; break;  // race: bits
  case 1: state.dirty = 1; break; // race: bits
  default: state.owner = 2;
  }
}
