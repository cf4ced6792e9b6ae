// Follows the format of a printf or scanf through its arguments, once the call has returned.
// A format that numbers its arguments, as in %2$s, is followed no further than that.
#pragma once

#include <stdarg.h>

// Reports the strings that were printed, and the counts of %n.
void offspan_printed(const char *format, va_list arguments, const void *pc);

// Reports where so many items were stored.
void offspan_scanned(const char *format, va_list arguments, int items, const void *pc);
