// The routines and directives that libomp lacks, on the host as the only device.
#include <omp.h>
#include <stdio.h>

static void copies(int host) {
  int from[3][4], to[4][5] = {{0}}, *block = omp_target_alloc(sizeof from, host);
  for (int i = 0; i < 12; i++)
    from[i / 4][i % 4] = i + 1;
  printf("%d ", omp_target_memcpy(block, from, 8 * sizeof(int), 0, 4 * sizeof(int), host, host));
  printf("%d %d ", block[0], block[7]);
  size_t volume[] = {2, 2}, at[] = {1, 3}, start[] = {1, 1}, big[] = {4, 5}, small[] = {3, 4};
  omp_target_memcpy_rect(to, from, sizeof(int), 2, volume, at, start, big, small, host, host);
  for (int i = 0; i < 20; i++)
    printf("%d ", to[i / 5][i % 5]);
  printf("%d %d ", omp_target_is_present(from, host), omp_target_is_present(from, host + 7));
  printf("%d\n", omp_target_memcpy(block, from, 4, 0, 0, host + 7, host) != 0);
#if __GNUC__ >= 13
#pragma omp parallel num_threads(2)
#pragma omp single
  {
    omp_target_memcpy_async(block, to[1], sizeof to[1], 0, 0, host, host, 0, 0);
#pragma omp taskwait
    printf("%d %d\n", block[3], omp_get_mapped_ptr(block, host) == block);
  }
#endif
  omp_target_free(block, host);
}

static void directives(void) {
  int total = 0, first = 0, second = 0;
#pragma omp error at(execution) severity(warning) message("mind the gap")
#pragma omp parallel num_threads(3)
  {
#pragma omp scope reduction(task, + : total)
    {
#pragma omp task in_reduction(+ : total)
      total += 2;
    }
#pragma omp single
    {
#pragma omp task depend(out : first)
      first = 5;
#if __GNUC__ >= 13
#pragma omp taskwait depend(in : first) depend(out : second) nowait
#else
#pragma omp taskwait depend(in : first)
#endif
#pragma omp task depend(inout : second)
      second = first + 1;
    }
  }
  printf("%d %d\n", total, second);
// conda puts LLVM's omp.h first, whose interop objects gcc refuses.
#if __GNUC__ >= 15 && !defined(KMP_VERSION_MAJOR)
  omp_interop_t object;
#pragma omp interop init(targetsync : object)
  printf("%d %s\n", object == omp_interop_none, omp_get_uid_from_device(omp_get_initial_device()));
#pragma omp interop destroy(object)
#endif
}

int main(void) {
  setvbuf(stdout, 0, _IONBF, 0);
  copies(omp_get_initial_device());
  directives();
}
