/* Lets a program put events of its own into an Offspan trace. In a plain build they do nothing.
 * This file needs no other, so copy it into your project if you like. Apache-2.0. */
#ifndef OFFSPAN_H
#define OFFSPAN_H

#ifdef __cplusplus
extern "C" {
#endif

/* Records an event "mark" of this name, of which 255 bytes are kept, and with this value. */
#ifdef __OFFSPAN__
void offspan_mark(const char *name, long value);
#else
static __inline__ void offspan_mark(const char *name, long value) {
  (void)name;
  (void)value;
}
#endif

#ifdef __cplusplus
}
#endif

#endif
