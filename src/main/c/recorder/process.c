#include "recorder/process.h"

#include "log/block.h"
#include "log/size_limit.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

atomic_bool process_recording;
char process_folder[PATH_MAX - 32];
uint64_t process_run;
uint64_t process_loop_memory;

static char journal_path[PATH_MAX];
static atomic_bool forked;

static int append(const char *line, size_t bytes) {
  int file = open(journal_path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0666);
  if (file < 0)
    return errno;
  struct size_limit limit = size_limit_defuse();
  // After a short write, the next one says why.
  int error = 0;
  for (size_t done = 0; !error && done < bytes;) {
    ssize_t written = write(file, line + done, bytes - done);
    if (written >= 0)
      done += (size_t)written;
    else if (errno != EINTR)
      error = errno;
  }
  size_limit_restore(&limit, error);
  close(file);
  return error;
}

void journal(const char *format, ...) {
  int saved_errno = errno;
  char line[PATH_MAX + 128];
  va_list arguments;
  va_start(arguments, format);
  int length = vsnprintf(line, sizeof line - 1, format, arguments);
  va_end(arguments);
  if (length > (int)sizeof line - 2)
    length = sizeof line - 2;
  for (int i = 0; i < length; i++)
    line[i] = line[i] == '\n' ? '?' : line[i];
  line[length] = '\n';
  int error = append(line, (size_t)length + 1);
  if (error)
    process_fail(error, "writing the journal");
  errno = saved_errno;
}

void journal_address(const char *kind, uint64_t pc) {
  static _Atomic uint64_t noted[1 << 15];
  uint64_t key = pc ^ (uint64_t)*kind << 56;
  _Atomic uint64_t *entry = &noted[((pc >> 2) + (uint64_t)*kind) % (sizeof noted / sizeof *noted)];
  if (atomic_load_explicit(entry, memory_order_relaxed) != key) {
    journal("%s %" PRIx64, kind, pc);
    atomic_store_explicit(entry, key, memory_order_relaxed);
  }
}

void process_fail(int error, const char *what) {
  if (atomic_exchange(&process_recording, false))
    journal("error %d %s", error, what);
}

void process_note_unrecorded_work(void) {
  if (atomic_exchange(&forked, false))
    journal("forked");
}

static void after_fork_in_child(void) {
  if (atomic_exchange(&process_recording, false))
    forked = true;
}

static void choose_loop_memory(void) {
  const char *given = getenv("OFFSPAN_LOOP_MEMORY");
  uint64_t megabytes = given && *given ? strtoull(given, NULL, 10) : 1024;
  process_loop_memory = (megabytes < INT32_MAX ? megabytes : INT32_MAX) << 20;
  if (!process_loop_memory)
    journal("no_iterations");
}

static void start(void) {
  const char *trace = getenv("OFFSPAN_TRACE");
  if (!trace || snprintf(process_folder, sizeof process_folder, "%s/process-XXXXXX", trace) >=
                    (int)sizeof process_folder)
    return;
  struct stat parent;
  if (stat(trace, &parent) || !mkdtemp(process_folder)) {
    dprintf(STDERR_FILENO, "offspan: cannot record into %s: %m\n", trace);
    return;
  }
  chmod(process_folder, parent.st_mode & 07777);
  snprintf(journal_path, sizeof journal_path, "%s/journal", process_folder);

  struct timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  process_run = mix((uint64_t)now.tv_sec << 30 ^ (uint64_t)now.tv_nsec, (uint64_t)getpid()) | 1;
  block_setup();
  pthread_atfork(NULL, NULL, after_fork_in_child);
  process_recording = true;
  journal("run %016" PRIx64, process_run);
  journal("pid %d", getpid());
  choose_loop_memory();
}

// The first call comes from a constructor, or from libomp under its own lock.
bool process_start(void) {
  static atomic_flag started = ATOMIC_FLAG_INIT;
  if (!atomic_flag_test_and_set(&started)) {
    int saved_errno = errno;
    start();
    errno = saved_errno;
  }
  return process_recording;
}

__attribute__((destructor)) static void at_exit(void) {
  if (process_recording)
    journal("exit");
}
