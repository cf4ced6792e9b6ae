// A program may use most of the C library's names for functions and variables of its own, in any
// file or library. Only the dynamic loader knows for sure what a name stands for. So nothing is
// wrapped by name when a program is linked. Once a module is loaded, those of its imports that
// really lead to the C library are redirected, and only if it is being recorded.
#include "libc/binding.h"

#include "libc/wrap.h"
#include "recorder/imports.h"
#include "recorder/modules.h"

#include <errno.h>
#include <string.h>

extern const struct wrapper __start_offspan_wrappers[] __attribute__((visibility("hidden"))),
    __stop_offspan_wrappers[] __attribute__((visibility("hidden")));

static const struct wrapper *wrapper_named(const char *name) {
  for (const struct wrapper *each = __start_offspan_wrappers; each < __stop_offspan_wrappers;
       each++)
    if (*each->name == *name && !strcmp(each->name, name))
      return each;
  return NULL;
}

static void bind_to_wrapper(const struct import *import) {
  const struct wrapper *wrapper = wrapper_named(import->name);
  if (!wrapper || *import->place == wrapper->function)
    return;
  void *target = import_target(import);
  if (!target || !is_c_library_function(target))
    return;
  if (!*wrapper->real)
    *wrapper->real = target;
  const struct wrapper *twin = wrapper->twin;
  if (twin && !*twin->real)
    *twin->real = loaded_symbol("libc.so.6", twin->name, NULL);
  // A variable of the program's may have been set to another function by now.
  if ((import->is_call || target == *wrapper->real) && (!twin || *twin->real))
    import_redirect(import, wrapper->function);
}

// All code in a process must share one allocator, which may be the program's.
static bool is_allocator(const char *name) {
  return strstr(name, "alloc") || strstr(name, "memalign") || !strcmp(name, "free");
}

// The recorder and libomp are in the process because of us, and the program does not expect them
// to call its `write`, or to jump into its array `times`.
static void bind_to_c_library(const struct import *import) {
  void *target = is_allocator(import->name) ? NULL : import_target(import);
  void *wanted = target && !is_c_library_function(target) ? import_in_c_library(import) : NULL;
  if (wanted)
    import_redirect(import, wanted);
}

static void bind_module(const struct dl_phdr_info *module, enum module_kind kind) {
  if (kind == MODULE_OPENMP)
    imports_visit(module, bind_to_c_library);
  else if (kind == MODULE_INSTRUMENTED && process_recording)
    imports_visit(module, bind_to_wrapper);
}

static void bind_recorder(const struct dl_phdr_info *module, enum module_kind kind) {
  (void)kind;
  if (module_segment(module, PT_LOAD, __start_offspan_wrappers))
    imports_visit(module, bind_to_c_library);
}

__attribute__((constructor(101))) static void before_all_else(void) {
  int saved_errno = errno;
  modules_visit(bind_recorder);
  errno = saved_errno;
}

void offspan_init(void) {
  static unsigned long long loads;
  int saved_errno = errno;
  if (process_start())
    modules_scan();
  if (modules_loaded_since(&loads)) {
    modules_visit(bind_module);
    if (process_recording)
      attach_find_standard_streams();
  }
  errno = saved_errno;
}
