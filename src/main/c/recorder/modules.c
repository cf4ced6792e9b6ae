#define _GNU_SOURCE
#include "recorder/modules.h"

#include <dlfcn.h>
#include <inttypes.h>
#include <limits.h>
#include <link.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>

enum { MOST_MODULES = 1024 };

// Only modules of some kind other than MODULE_OTHER. The loader's lock guards additions.
static struct module {
  uint64_t start;
  uint64_t end;
  uint64_t writable; // Where its first segment starts that is.
  enum module_kind kind;
} modules[MOST_MODULES];
static _Atomic uint32_t module_count;

enum module_kind module_kind_at(const void *pc) {
  for (uint32_t i = module_count; i--;)
    if ((uint64_t)pc >= modules[i].start && (uint64_t)pc < modules[i].end)
      return modules[i].kind;
  return MODULE_OTHER;
}

bool module_has_constant_at(uint64_t address) {
  for (uint32_t i = module_count; i--;)
    if (address >= modules[i].start && address < modules[i].end)
      return address < modules[i].writable;
  return false;
}

static bool needs_recorder(uint64_t bias, const ElfW(Dyn) * dynamic) {
  const char *strings = NULL;
  for (const ElfW(Dyn) *entry = dynamic; entry->d_tag != DT_NULL; entry++)
    if (entry->d_tag == DT_STRTAB) // The loader relocates it only in writable sections.
      strings = (const char *)(entry->d_un.d_ptr + (entry->d_un.d_ptr < bias ? bias : 0));
  for (const ElfW(Dyn) *entry = dynamic; strings && entry->d_tag != DT_NULL; entry++)
    if (entry->d_tag == DT_NEEDED && !strcmp(strings + entry->d_un.d_val, "liboffspan.so"))
      return true;
  return false;
}

static struct module describe(const struct dl_phdr_info *info) {
  struct module module = {UINT64_MAX, 0, UINT64_MAX, MODULE_OTHER};
  for (const ElfW(Phdr) *header = info->dlpi_phdr; header < info->dlpi_phdr + info->dlpi_phnum;
       header++) {
    uint64_t start = info->dlpi_addr + header->p_vaddr;
    if (header->p_type == PT_LOAD) {
      module.start = start < module.start ? start : module.start;
      module.end = start + header->p_memsz > module.end ? start + header->p_memsz : module.end;
      if (header->p_flags & PF_W && start < module.writable)
        module.writable = start;
    } else if (header->p_type == PT_DYNAMIC &&
               needs_recorder(info->dlpi_addr, (const ElfW(Dyn) *)start)) {
      module.kind = MODULE_INSTRUMENTED;
    }
  }
  if (strstr(info->dlpi_name, "/libomp.") || strstr(info->dlpi_name, "/libiomp5."))
    module.kind = MODULE_OPENMP;
  else if (info->dlpi_addr && info->dlpi_addr == getauxval(AT_BASE))
    module.kind = MODULE_LOADER;
  return module;
}

static int note_module(struct dl_phdr_info *info, size_t size, void *unused) {
  (void)size, (void)unused;
  struct module module = describe(info);
  if (module.kind != MODULE_OTHER) {
    for (uint32_t i = 0; i < module_count; i++)
      if (modules[i].start == module.start && modules[i].end == module.end)
        return 0;
    if (module_count < MOST_MODULES) {
      modules[module_count] = module;
      module_count++;
    }
  }
  char path[PATH_MAX];
  if (realpath(*info->dlpi_name ? info->dlpi_name : "/proc/self/exe", path))
    journal("module %" PRIx64 " %" PRIx64 " %" PRIx64 " %d %s", (uint64_t)info->dlpi_addr,
            module.start, module.end, module.kind == MODULE_INSTRUMENTED, path);
  return 0;
}

// Every instrumented file has a constructor that leads here, and few find anything new.
static int count_loads(struct dl_phdr_info *info, size_t size, void *changed) {
  (void)size;
  static unsigned long long loads;
  *(bool *)changed = loads != info->dlpi_adds;
  loads = info->dlpi_adds;
  return 1;
}

void modules_scan(void) {
  bool changed = false;
  dl_iterate_phdr(count_loads, &changed);
  if (changed)
    dl_iterate_phdr(note_module, NULL);
}

void offspan_init(void) {
  if (process_start())
    modules_scan();
}

// The executable is the first module, and its variables lie in its last writable segment.
static int find_globals(struct dl_phdr_info *info, size_t size, void *found) {
  (void)size;
  struct module *segment = found;
  for (int i = 0; i < info->dlpi_phnum; i++) {
    const ElfW(Phdr) *header = &info->dlpi_phdr[i];
    if (header->p_type == PT_LOAD && header->p_flags & PF_W) {
      segment->start = info->dlpi_addr + header->p_vaddr;
      segment->end = segment->start + header->p_memsz;
    }
  }
  return 1;
}

void modules_find_globals(uint64_t *start, uint64_t *end) {
  struct module segment = {0};
  dl_iterate_phdr(find_globals, &segment);
  *start = segment.start;
  *end = segment.end;
}

struct tls_visit {
  tls_visitor *visit;
  void *context;
  struct spare {
    uint64_t start;
    uint64_t end;
  } spare;
};

static bool is_language_runtime(const char *path) {
  static const char *const names[] = {"/libc.so",        "/libstdc++.so", "/libc++",
                                      "/libgfortran.so", "/libomp.so",    "/libiomp5.so",
                                      "/liboffspan.so"};
  for (size_t i = 0; i < sizeof names / sizeof *names; i++)
    if (strstr(path, names[i]))
      return true;
  return false;
}

static int visit_tls(struct dl_phdr_info *info, size_t size, void *data) {
  (void)size;
  struct tls_visit *each = data;
  uint64_t block = (uint64_t)info->dlpi_tls_data;
  for (int i = 0; block && i < info->dlpi_phnum; i++)
    if (info->dlpi_phdr[i].p_type == PT_TLS && info->dlpi_phdr[i].p_memsz)
      each->visit(each->context, is_language_runtime(info->dlpi_name) ? MEMORY_RUNTIME : MEMORY_TLS,
                  block, info->dlpi_phdr[i].p_memsz);
  if (block >= each->spare.start && block < each->spare.end)
    each->spare.end = block;
  return 0;
}

// glibc's static thread-local storage lies below a thread's descriptor, and its size counts both.
// But for the main thread's, the descriptor lies at the top of the stack.
static struct spare static_tls(uint64_t stack_top) {
  size_t bytes = 0;
#ifdef __x86_64__
  void (*measure)(size_t *, size_t *) = dlsym(RTLD_DEFAULT, "_dl_get_tls_static_info");
  if (measure)
    measure(&bytes, &(size_t){0});
#endif
  uint64_t descriptor = (uint64_t)pthread_self();
  return (struct spare){(stack_top - descriptor < bytes ? stack_top : descriptor) - bytes,
                        descriptor};
}

void modules_visit_tls(tls_visitor *visit, void *context, uint64_t stack_top) {
  struct tls_visit each = {visit, context, static_tls(stack_top)};
  dl_iterate_phdr(visit_tls, &each);
  if (each.spare.start < each.spare.end)
    visit(context, MEMORY_TLS, each.spare.start, each.spare.end - each.spare.start);
}
