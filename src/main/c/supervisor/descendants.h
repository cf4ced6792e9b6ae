/* The processes that the program started, directly or not, and no others. */
#ifndef OFFSPAN_SUPERVISOR_DESCENDANTS_H
#define OFFSPAN_SUPERVISOR_DESCENDANTS_H

#include <stdbool.h>
#include <sys/types.h>

/* From now on, descendants that lose their parent become our children. Call before forking. */
void descendants_adopt(void);

bool descendants_include(pid_t pid);

/* Returns when none is left. */
void descendants_kill(void);

#endif
