/* Runs a program under the recorder, and seals what it recorded however it ends.
 *
 * A JVM as the parent would close the program's file descriptors, change its signals and hold
 * memory for as long as it runs. This process does none of that. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "supervisor/program.h"
#include "supervisor/recording.h"

enum { FAILED = 2 };

static int usage(void) {
  fputs("usage: offspan-supervisor -r RECORDING -l LIBRARY_FOLDER [-s NAME=VALUE]... [-t SECONDS]"
        " [-e] [-f WORD]... -- PROGRAM [ARGUMENT]...\n"
        "       offspan-supervisor -c RECORDING\n"
        "  -c  close a recording whose supervisor was killed\n"
        "  -s  a setting of the recorder; with no value, its default\n"
        "  -e  send the program's standard output to standard error\n"
        "  -f  a word of the command that finishes the trace, which is then given RECORDING\n",
        stderr);
  return FAILED;
}

/* The command inherits our blocked signals, so the one that ended the program cannot stop it. */
static bool finish(char **command) {
  pid_t finisher = fork();
  if (finisher == 0) {
    dup2(STDERR_FILENO, STDOUT_FILENO);
    execvp(command[0], command);
    fprintf(stderr, "offspan: %s: cannot run: %s\n", command[0], strerror(errno));
    _exit(FAILED);
  }
  int status;
  return finisher > 0 && waitpid(finisher, &status, 0) == finisher && status == 0;
}

static bool apply_setting(const char *setting) {
  const char *equals = strchr(setting, '=');
  char *name = equals ? strndup(setting, (size_t)(equals - setting)) : NULL;
  bool applied = name && (equals[1] ? setenv(name, equals + 1, 1) : unsetenv(name)) == 0;
  free(name);
  return applied;
}

int main(int argc, char **argv) {
  struct program program = {0};
  char *finisher[argc + 1];
  int words = 0;
  for (int option; (option = getopt(argc, argv, "+c:r:l:s:t:ef:")) != -1;) {
    switch (option) {
    case 'c':
      return recording_close_abandoned(optarg) ? 0 : FAILED;
    case 'r':
      program.recording = optarg;
      break;
    case 'l':
      program.library_folder = optarg;
      break;
    case 's':
      if (!apply_setting(optarg)) {
        return usage();
      }
      break;
    case 't':
      program.timeout = strtod(optarg, NULL);
      break;
    case 'e':
      program.output_to_errors = true;
      break;
    case 'f':
      finisher[words++] = optarg;
      break;
    default:
      return usage();
    }
  }
  if (!program.recording || !program.library_folder || optind == argc) {
    return usage();
  }
  program.command = argv + optind;

  program_hold_signals();
  recording_reserve_space(program.recording);
  struct ending ending = program_run(&program);
  bool whole = recording_close(program.recording, &ending);
  if (whole && words > 0) {
    finisher[words] = program.recording;
    finisher[words + 1] = NULL;
    whole = finish(finisher);
  }
  int status = ending_status(&ending);
  return status == 0 && !whole ? FAILED : status;
}
