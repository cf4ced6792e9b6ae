/* Starts the program and stays with it to its end. */
#ifndef OFFSPAN_SUPERVISOR_PROGRAM_H
#define OFFSPAN_SUPERVISOR_PROGRAM_H

#include <stdbool.h>

#include "supervisor/ending.h"

struct program {
  char **command;
  char *recording;
  char *library_folder;
  double timeout; /* In seconds; 0 for none. */
  bool output_to_errors;
};

/* Blocks every signal that could end this process. The program gets the state from before. */
void program_hold_signals(void);

/* Returns when the program, and every recorded process that it left running, has ended. */
struct ending program_run(const struct program *program);

#endif
