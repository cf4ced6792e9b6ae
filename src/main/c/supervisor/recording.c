#include "supervisor/recording.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "log/seal.h"
#include "supervisor/descendants.h"

enum { RESERVED_BYTES = 256 << 10 };

/* A path that is too long becomes the empty one, which no call accepts. */
static const char *join(char path[PATH_MAX], const char *folder, const char *name) {
  return snprintf(path, PATH_MAX, "%s/%s", folder, name) < PATH_MAX ? path : "";
}

/* Visits every matching entry of a folder, and returns the first result that is not 0. */
static int visit_entries(const char *folder, const char *pattern,
                         int (*visit)(const char *folder, const char *name)) {
  DIR *entries = opendir(folder);
  if (!entries) {
    return errno;
  }
  int first = 0;
  for (struct dirent *entry; (entry = readdir(entries));) {
    int result = fnmatch(pattern, entry->d_name, 0) == 0 ? visit(folder, entry->d_name) : 0;
    first = first ? first : result;
  }
  closedir(entries);
  return first;
}

void recording_reserve_space(const char *recording) {
  char path[PATH_MAX];
  int reserve = open(join(path, recording, "reserve"), O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
  if (reserve >= 0) {
    posix_fallocate(reserve, 0, RESERVED_BYTES);
    close(reserve);
  }
}

void recording_note_stopping(const char *recording) {
  char path[PATH_MAX];
  int sign = open(join(path, recording, "stopping"), O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
  if (sign >= 0) {
    close(sign);
  }
}

static int busy_if_running(const char *recording, const char *name) {
  char process[PATH_MAX];
  char path[PATH_MAX];
  FILE *journal = fopen(join(path, join(process, recording, name), "journal"), "re");
  if (!journal) {
    return 0;
  }
  pid_t pid = 0;
  for (char line[PATH_MAX]; pid == 0 && fgets(line, sizeof line, journal);) {
    sscanf(line, "pid %d", &pid);
  }
  fclose(journal);
  return descendants_include(pid) ? EBUSY : 0;
}

bool recording_is_in_use(const char *recording) {
  return visit_entries(recording, "process-*", busy_if_running) == EBUSY;
}

static int seal_thread(const char *process, const char *name) {
  unsigned thread;
  return sscanf(name, "thread-%u", &thread) == 1 ? offspan_seal(process, thread) : 0;
}

static int seal_process(const char *recording, const char *name) {
  char process[PATH_MAX];
  return visit_entries(join(process, recording, name), "thread-*.live", seal_thread);
}

/* On a full disk the recorder may have been unable to note even that. */
static bool disk_is_full(const char *recording) {
  struct statvfs disk;
  return statvfs(recording, &disk) == 0 && disk.f_blocks > 0 &&
         (geteuid() == 0 ? disk.f_bfree : disk.f_bavail) == 0;
}

static bool write_ending(const char *path, const struct ending *ending, int error) {
  FILE *file = fopen(path, "we");
  if (!file) {
    return false;
  }
  fprintf(file, "pid %d\n", ending->pid);
  if (ending->cause == ENDED_BY_EXIT) {
    fprintf(file, "exit %d\n", ending->number);
  } else if (ending->cause == ENDED_BY_SIGNAL) {
    fprintf(file, "signal %d %s\n", ending->number, strsignal(ending->number));
  } else {
    fputs(ending->cause == ENDED_BY_TIMEOUT ? "timeout\n" : "abandoned\n", file);
  }
  if (error) {
    fprintf(file, "error %d %s\n", error, strerror(error));
  }
  return fclose(file) == 0;
}

bool recording_close(const char *recording, const struct ending *ending) {
  bool full = disk_is_full(recording);
  int error = visit_entries(recording, "process-*", seal_process);
  char path[PATH_MAX];
  unlink(join(path, recording, "reserve"));
  unlink(join(path, recording, "bytes"));
  if (!write_ending(join(path, recording, "ending"), ending, full ? ENOSPC : error)) {
    fprintf(stderr, "offspan: %s: cannot finish the trace: %s\n", recording, strerror(errno));
    return false;
  }
  unlink(join(path, recording, "stopping"));
  return true;
}

static int refuse_foreign_log(const char *process, const char *name) {
  char path[PATH_MAX];
  struct stat file;
  if (stat(join(path, process, name), &file) != 0) {
    return errno;
  }
  return file.st_size == 0 || file.st_size == sizeof(struct log) ? 0 : ENOEXEC;
}

static int refuse_foreign_process(const char *recording, const char *name) {
  char process[PATH_MAX];
  return visit_entries(join(process, recording, name), "thread-*.live", refuse_foreign_log);
}

bool recording_close_abandoned(const char *recording) {
  return visit_entries(recording, "process-*", refuse_foreign_process) == 0 &&
         recording_close(recording, &(struct ending){.cause = ENDED_UNSEEN});
}
