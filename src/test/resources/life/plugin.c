/* A library with a race, for a host that knows nothing of OpenMP. */
int plugin_cell;

void plugin_work(void) {
#pragma omp parallel num_threads(2)
  plugin_cell = 1;
}
