#include "recorder/thread.h"

#include "log/block.h"
#include "log/seal.h"
#include "log/size_limit.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <sys/mman.h>
#include <unistd.h>

// Under `ulimit -s unlimited`, the main stack claims all the space down to the next mapping.
#define LARGEST_STACK (1ull << 36)

__thread struct thread *offspan_self;

// At first all is wanted, so that the thread comes to be attached.
__thread struct progress offspan_progress = {.room = UINT64_MAX, .wants = WANTS_ACCESSES};

// Set once a thread has been attached, so that it is not attached again after its log has ended.
static __thread bool attached;
static pthread_key_t ending;

// The program's own destructors of keys are recorded too, so this waits for their last round.
static void detach(void *round) {
  if ((uintptr_t)round < PTHREAD_DESTRUCTOR_ITERATIONS) {
    pthread_setspecific(ending, (char *)round + 1);
    return;
  }
  struct thread *thread = offspan_self;
  thread_stop();
  if (thread) {
    int error = seal_log(&thread->log, process_folder);
    if (error)
      process_fail(error, "writing a log");
    block_detach(&thread->log);
    table_free(&thread->witnessed);
    table_free(&thread->executions);
    munmap(thread, sizeof *thread);
  }
}

// A child shares its parent's live files, and must never touch them. Functions that are running
// keep pointers to their slots.
static void detach_in_child(void) {
  if (offspan_self)
    mmap(&offspan_self->log, sizeof offspan_self->log, PROT_READ | PROT_WRITE,
         MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0);
  thread_stop();
}

__attribute__((constructor)) static void watch_endings(void) {
  pthread_key_create(&ending, detach);
  pthread_atfork(NULL, NULL, detach_in_child);
}

// Space is reserved now: a full disk would otherwise be a SIGBUS at some later access.
static int map_log(struct thread *thread, unsigned number) {
  char path[PATH_MAX];
  int error = live_path(path, process_folder, number);
  int file = error ? -1 : open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (file < 0)
    return error ? error : errno;
  struct size_limit limit = size_limit_defuse();
  error = posix_fallocate(file, 0, sizeof thread->log);
  size_limit_restore(&limit, error);
  if (!error && mmap(&thread->log, sizeof thread->log, PROT_READ | PROT_WRITE,
                     MAP_SHARED | MAP_FIXED, file, 0) == MAP_FAILED)
    error = errno;
  close(file);
  if (error) {
    unlink(path);
    return error;
  }
  thread->log.address = (uint64_t)&thread->log;
  thread->log.thread = number;
  thread->log.run = process_run;
  return block_attach(&thread->log, process_folder);
}

static void find_stack(struct thread *thread) {
  pthread_attr_t attributes;
  void *bottom = NULL;
  size_t bytes = 0;
  if (!pthread_getattr_np(pthread_self(), &attributes)) {
    pthread_attr_getstack(&attributes, &bottom, &bytes);
    pthread_attr_destroy(&attributes);
  }
  thread->stack_top = (uint64_t)bottom + bytes;
  thread->stack_bottom = thread->stack_top - (bytes < LARGEST_STACK ? bytes : LARGEST_STACK);
}

// The hooks may assume the alignment of the log, which mmap alone does not give.
static struct thread *allocate_thread(void) {
  size_t alignment = _Alignof(struct thread);
  uint8_t *memory = mmap(NULL, sizeof(struct thread) + alignment, PROT_READ | PROT_WRITE,
                         MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED)
    return NULL;
  size_t before = (0 - (uintptr_t)memory) % alignment;
  if (before)
    munmap(memory, before);
  munmap(memory + before + sizeof(struct thread), alignment - before);
  return (struct thread *)(memory + before);
}

static atomic_uint threads;

unsigned threads_created(void) { return atomic_load(&threads); }

void thread_leave_out(void) {
  attached = true;
  thread_stop();
}

struct thread *thread_create(void) {
  if (!process_recording || attached)
    return NULL;
  attached = true;
  unsigned number = threads++;
  journal("thread %u", number);
  struct thread *thread = allocate_thread();
  int error = thread ? map_log(thread, number) : errno;
  if (error) {
    process_fail(error, "starting a log");
    return NULL;
  }
  find_stack(thread);
  pthread_setspecific(ending, (void *)1);
  return thread;
}
