#include "supervisor/program.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "supervisor/descendants.h"
#include "supervisor/recording.h"

enum { CANNOT_RUN = 126, NOT_FOUND = 127 };

/* Seconds between looks at processes that need not be our children, and so send no SIGCHLD. */
static const double POLL = 0.05;
static const double LONGEST_WAIT = 86400;

static sigset_t held;
static sigset_t inherited_mask;
static struct sigaction inherited_child_action;

void program_hold_signals(void) {
  sigfillset(&held);
  /* Job control stops the whole group, and the shell must see us stop. */
  sigdelset(&held, SIGTSTP);
  sigdelset(&held, SIGTTIN);
  sigdelset(&held, SIGTTOU);
  sigprocmask(SIG_BLOCK, &held, &inherited_mask);
  /* If SIGCHLD were ignored, the kernel would discard the program's status. */
  sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_DFL}, &inherited_child_action);
}

/* Our entry comes last, so that the user's own libraries keep their precedence. */
static bool append(const char *variable, const char *entry) {
  const char *old = getenv(variable);
  char *joined;
  if (!old || !*old) {
    return setenv(variable, entry, 1) == 0;
  }
  return asprintf(&joined, "%s:%s", old, entry) >= 0 && setenv(variable, joined, 1) == 0;
}

static bool set_environment(const struct program *program) {
  return setenv("OFFSPAN_TRACE", program->recording, 1) == 0 &&
         /* LD_PRELOAD cannot hold a path with a space. */
         append("LD_PRELOAD", "liboffspan.so") &&
         append("LD_LIBRARY_PATH", program->library_folder) &&
         /* Other methods combine a reduction inside a barrier, where no event shows it. */
         setenv("KMP_FORCE_REDUCTION", "critical", 1) == 0 &&
         /* These two keep the runtime from making tasks that the program did not ask for. */
         setenv("LIBOMP_USE_HIDDEN_HELPER_TASK", "0", 1) == 0 &&
         // Or libomp keeps places for them that it does not count, and a large league overflows.
         setenv("LIBOMP_NUM_HIDDEN_HELPER_THREADS", "0", 1) == 0 &&
         setenv("KMP_TASKLOOP_MIN_TASKS", "2147483647", 1) == 0;
}

static int cannot_run(const struct program *program) {
  int error = errno;
  fprintf(stderr, "offspan: %s: cannot run: %s\n", program->command[0], strerror(error));
  return error == ENOENT ? NOT_FOUND : CANNOT_RUN;
}

static _Noreturn void become(const struct program *program, pid_t supervisor) {
  /* SIGKILL is the one signal that we cannot pass on ourselves. */
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != supervisor) {
    raise(SIGKILL);
  }
  if (program->output_to_errors) {
    dup2(STDERR_FILENO, STDOUT_FILENO);
  }
  if (set_environment(program)) {
    sigaction(SIGCHLD, &inherited_child_action, NULL);
    sigprocmask(SIG_SETMASK, &inherited_mask, NULL);
    execvp(program->command[0], program->command);
  }
  _exit(cannot_run(program));
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

/* The next signal, or -1 if none comes in time. */
static int await_signal(double seconds, siginfo_t *info) {
  struct timespec wait = {.tv_sec = (time_t)seconds};
  wait.tv_nsec = (long)((seconds - (double)wait.tv_sec) * 1e9);
  return sigtimedwait(&held, info, &wait);
}

/* A terminal signals its whole foreground group, so the program has such a signal already. Only
 * a hang-up goes to the session's leader alone. */
static bool meant_for(pid_t program, const siginfo_t *info) {
  if (info->si_code > 0) {
    return info->si_signo == SIGHUP && getsid(0) == getpid();
  }
  return info->si_pid != program && info->si_pid != getpid();
}

static bool asks_to_stop(int signal) {
  return signal == SIGHUP || signal == SIGINT || signal == SIGQUIT || signal == SIGTERM;
}

/* Reaps every child that has ended, and tells whether the program was among them. */
static bool reap(struct ending *ending) {
  bool ended = false;
  int status;
  for (pid_t child; (child = waitpid(-1, &status, WNOHANG)) > 0;) {
    if (child == ending->pid) {
      ended = true;
      ending->cause = WIFSIGNALED(status) ? ENDED_BY_SIGNAL : ENDED_BY_EXIT;
      ending->number = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
    }
  }
  return ended;
}

static void watch(const struct program *program, struct ending *ending) {
  double deadline = now() + program->timeout;
  bool running = true;
  bool stopping = false;
  for (;;) {
    if (reap(ending)) {
      running = false;
    }
    if (!running && !recording_is_in_use(program->recording)) {
      return;
    }
    if (!running && (stopping || ending->cause == ENDED_BY_SIGNAL)) {
      descendants_kill();
      return;
    }
    double left = program->timeout > 0 ? deadline - now() : LONGEST_WAIT;
    if (left <= 0) {
      ending->cause = ENDED_BY_TIMEOUT;
      descendants_kill();
      return;
    }
    double patience = running ? LONGEST_WAIT : POLL;
    siginfo_t info;
    int signal = await_signal(left < patience ? left : patience, &info);
    if (asks_to_stop(signal)) {
      recording_note_stopping(program->recording);
    }
    if (signal > 0 && running && meant_for(ending->pid, &info)) {
      kill(ending->pid, signal);
    }
    stopping = !running && asks_to_stop(signal);
  }
}

struct ending program_run(const struct program *program) {
  descendants_adopt();
  pid_t supervisor = getpid();
  struct ending ending = {.cause = ENDED_BY_EXIT, .pid = fork()};
  if (ending.pid == 0) {
    become(program, supervisor);
  } else if (ending.pid < 0) {
    ending.number = cannot_run(program);
  } else {
    watch(program, &ending);
  }
  return ending;
}
