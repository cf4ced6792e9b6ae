/* The folder into which the program's processes record. */
#ifndef OFFSPAN_SUPERVISOR_RECORDING_H
#define OFFSPAN_SUPERVISOR_RECORDING_H

#include <stdbool.h>

#include "supervisor/ending.h"

/* Sets some space aside, so that a trace that fills the disk can still be finished and say so. */
void recording_reserve_space(const char *recording);

/* Whether a descendant that recorded here is still running. */
bool recording_is_in_use(const char *recording);

/* Leaves a sign that the program has been asked to stop, in case we are killed before it has. */
void recording_note_stopping(const char *recording);

/* Seals every log and writes the file `ending`, whose lines are:
 *   pid N                                      the program's
 *   exit STATUS | signal N NAME | timeout | abandoned
 *   error ERRNO REASON                         if logs could not be sealed, or the disk is full
 * Says so and returns false if that file cannot be written. */
bool recording_close(const char *recording, const struct ending *ending);

/* The same for a recording whose supervisor was killed. Refuses the logs of another release. */
bool recording_close_abandoned(const char *recording);

#endif
