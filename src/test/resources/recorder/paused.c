/* Races while the recording is paused, after it has resumed, and after it has ended. */
#include <omp.h>
#include <stddef.h>

int unseen, seen;

int main(int argc, char **argv) {
  omp_get_max_threads();
  omp_control_tool(omp_control_tool_pause, 0, NULL);
  for (int round = 0; round < 3; round++) {
#pragma omp parallel
    unseen++;
  }
  omp_control_tool(omp_control_tool_start, 0, NULL);
#pragma omp parallel
  if (argc > 1 || omp_get_thread_num() == 0)
    seen++;
  omp_control_tool(omp_control_tool_end, 0, NULL);
  omp_control_tool(omp_control_tool_start, 0, NULL);
#pragma omp parallel
  unseen++;
}
