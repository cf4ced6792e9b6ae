#include "supervisor/descendants.h"

#include <dirent.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* Children that came with the exec that started us, such as the `tee` of `> >(tee log)`. */
static pid_t *strangers;
static size_t stranger_count;

/* 0 if there is no such process. */
static pid_t parent_of(pid_t pid) {
  char text[256];
  snprintf(text, sizeof text, "/proc/%d/stat", pid);
  FILE *stat = fopen(text, "re");
  if (!stat) {
    return 0;
  }
  text[fread(text, 1, sizeof text - 1, stat)] = '\0';
  fclose(stat);
  /* "pid (name) state parent ...", where the name may hold any character. */
  const char *name_end = strrchr(text, ')');
  pid_t parent;
  return name_end && sscanf(name_end, ") %*c %d", &parent) == 1 ? parent : 0;
}

/* Whether `visit` returned true for any child. */
static bool visit_children(bool (*visit)(pid_t)) {
  DIR *processes = opendir("/proc");
  if (!processes) {
    return false;
  }
  bool any = false;
  for (struct dirent *entry; (entry = readdir(processes));) {
    pid_t pid = atoi(entry->d_name);
    if (pid > 0 && parent_of(pid) == getpid()) {
      any |= visit(pid);
    }
  }
  closedir(processes);
  return any;
}

static bool remember_stranger(pid_t child) {
  pid_t *grown = realloc(strangers, (stranger_count + 1) * sizeof *grown);
  if (grown) {
    strangers = grown;
    strangers[stranger_count++] = child;
  }
  return grown;
}

static bool is_stranger(pid_t child) {
  for (size_t i = 0; i < stranger_count; i++) {
    if (strangers[i] == child) {
      return true;
    }
  }
  return false;
}

void descendants_adopt(void) {
  siginfo_t any;
  if (waitid(P_ALL, 0, &any, WEXITED | WNOHANG | WNOWAIT) == 0) {
    visit_children(remember_stranger);
  }
  prctl(PR_SET_CHILD_SUBREAPER, 1);
}

bool descendants_include(pid_t pid) {
  for (pid_t parent; (parent = parent_of(pid)) > 0; pid = parent) {
    if (parent == getpid()) {
      return !is_stranger(pid);
    }
  }
  return false;
}

static bool kill_child(pid_t child) {
  return !is_stranger(child) && kill(child, SIGKILL) == 0 && waitpid(child, NULL, 0) == child;
}

/* Only children are signalled, since their ids cannot be reused before we reap them. Each round
 * makes the next generation our children. */
void descendants_kill(void) {
  while (visit_children(kill_child)) {
  }
}
