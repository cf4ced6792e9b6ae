// The first thread's loop faults halfway, so it never writes the cell that the second one does.
#include <omp.h>
#include <sys/mman.h>
#include <unistd.h>

int main(int argc, char **argv) {
  long page = sysconf(_SC_PAGESIZE);
  char *cells = mmap(0, 3 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  mprotect(cells + page, page, PROT_NONE);
  int written = 0;
#pragma omp parallel num_threads(2) firstprivate(cells, page)
  if (omp_get_thread_num() == 0) {
    while (!__atomic_load_n(&written, __ATOMIC_RELAXED)) {}
    for (long i = 0; i < 3 * page; i++) cells[i] = i;
  } else {
    cells[2 * page] = 1;
    __atomic_store_n(&written, 1, __ATOMIC_RELAXED);
  }
}
