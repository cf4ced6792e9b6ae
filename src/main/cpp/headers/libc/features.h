/* Stands in front of glibc's header of this name, to turn _FORTIFY_SOURCE off however it was turned
 * on. Compilers expand fortified calls in line, where the recorder cannot see them. */
#undef _FORTIFY_SOURCE
#include_next <features.h>
