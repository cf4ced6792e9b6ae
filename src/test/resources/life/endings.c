/* Races if given a second argument, then ends in the way that the first one names. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <omp.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

int shared_cell;
int own_cells[64];

static void work(int racy) {
  own_cells[omp_get_thread_num()]++;
  if (racy)
    shared_cell = 1;
}

static void end_inside_region(const char *how) {
  if (!strcmp(how, "abort"))
    abort();
  if (!strcmp(how, "segv"))
    *(volatile int *)0 = 1;
  if (!strcmp(how, "kill"))
    raise(SIGKILL);
  if (!strcmp(how, "exit"))
    exit(5);
  if (!strcmp(how, "_exit"))
    _exit(0);
  while (!strcmp(how, "hang"))
    pause();
}

static void regions(int count, int racy) {
  for (int i = 0; i < count; i++) {
#pragma omp parallel num_threads(2)
    work(racy);
  }
}

static int forked(const char *how, char *self) {
  int status;
  if (fork() == 0) {
    if (!strcmp(how, "fork-exec"))
      execl(self, self, "return", "racy", (char *)NULL);
    if (!strcmp(how, "fork-openmp"))
      regions(1, 0);
    shared_cell = 2;
    exit(0);
  }
  wait(&status);
  regions(1, 0);
  return status != 0;
}

int main(int argc, char **argv) {
  const char *how = argv[1];
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
#pragma omp parallel num_threads(2)
  {
    work(argc > 2);
#pragma omp barrier
#pragma omp master
    end_inside_region(how);
  }
  if (!strncmp(how, "fork", 4))
    return forked(how, argv[0]);
  for (int i = 0; i < 50 && !strcmp(how, "alone"); i++) {
#pragma omp parallel num_threads(1)
    work(0);
  }
  if (!strncmp(how, "pause", 5))
    omp_pause_resource_all(omp_pause_hard);
  if (!strcmp(how, "pause-between"))
    regions(1, 1);
  if (!strcmp(how, "fill")) {
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){16384, 16384});
    regions(20000, 0);
    if (argc > 3)
      return pwrite(creat(argv[3], 0600), "", 1, 16384) < 0;
  }
  return !strcmp(how, "fail") ? 7 : 0;
}
