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
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

atomic_bool process_recording;
char process_folder[PATH_MAX - 32];
uint64_t process_run;
uint64_t process_loop_memory;
uint64_t process_sample;
const char *process_only = "";
const char *process_skip = "";
bool process_selects;
struct batch_counts *process_batches;

// A trace of this size gets a word of advice.
#define LARGE_TRACE (1ull << 30)

// The bytes in the logs of all processes of the recording, and how many there may be.
static _Atomic uint64_t *trace_bytes;
static uint64_t most_trace_bytes;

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

static uint64_t number_in(const char *variable, uint64_t otherwise) {
  const char *given = getenv(variable);
  return given && *given ? strtoull(given, NULL, 10) : otherwise;
}

// A program may change its environment.
static const char *text_in(const char *variable) {
  const char *given = getenv(variable), *copy = given && *given ? strdup(given) : NULL;
  return copy ? copy : "";
}

// Counters that outlast the process, and that others can share. They start as 0.
static void *map_counters(const char *folder, const char *name, size_t bytes) {
  char path[PATH_MAX];
  snprintf(path, sizeof path, "%s/%s", folder, name);
  int file = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  struct size_limit limit = size_limit_defuse();
  int error = file < 0 ? errno : posix_fallocate(file, 0, (off_t)bytes);
  size_limit_restore(&limit, error);
  void *counters = error ? NULL : mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  if (error || counters == MAP_FAILED) {
    process_fail(error ? error : errno, "starting a log");
    counters = NULL;
  }
  if (file >= 0)
    close(file);
  return counters;
}

static void count_block(size_t bytes) {
  uint64_t before = atomic_fetch_add(trace_bytes, bytes);
  if (before < LARGE_TRACE && before + bytes >= LARGE_TRACE && !process_sample) {
    static const char advice[] =
        "offspan: the trace has passed a gigabyte; with --sample 3, a run that repeats itself "
        "leaves a small one\n";
    (void)!write(STDERR_FILENO, advice, sizeof advice - 1);
  }
  if (before + bytes >= most_trace_bytes && atomic_exchange(&process_recording, false))
    journal("max_trace");
}

static void read_options(const char *trace) {
  uint64_t megabytes = number_in("OFFSPAN_LOOP_MEMORY", 1024);
  process_loop_memory = (megabytes < INT32_MAX ? megabytes : INT32_MAX) << 20;
  if (!process_loop_memory)
    journal("no_iterations");
  process_sample = number_in("OFFSPAN_SAMPLE", 0);
  process_only = text_in("OFFSPAN_ONLY");
  process_skip = text_in("OFFSPAN_SKIP");
  if (process_sample || *process_only || *process_skip)
    process_batches = map_counters(process_folder, "batches", sizeof *process_batches);
  process_selects = process_batches;
  most_trace_bytes = number_in("OFFSPAN_MAX_TRACE", UINT64_MAX);
  if ((trace_bytes = map_counters(trace, "bytes", sizeof *trace_bytes))) {
    block_on_written = count_block;
    count_block(0);
  }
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
  read_options(trace);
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
