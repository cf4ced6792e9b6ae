#include "recorder/modules.h"

#include "log/machine.h"

#include <dlfcn.h>
#include <inttypes.h>
#include <limits.h>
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

const ElfW(Phdr) *
    module_segment(const struct dl_phdr_info *module, unsigned type, const void *address) {
  for (const ElfW(Phdr) *header = module->dlpi_phdr;
       header < module->dlpi_phdr + module->dlpi_phnum; header++)
    if (header->p_type == type &&
        (uint64_t)address - (module->dlpi_addr + header->p_vaddr) < header->p_memsz)
      return header;
  return NULL;
}

static const ElfW(Dyn) * dynamic_section(const struct dl_phdr_info *module) {
  static const ElfW(Dyn) empty = {.d_tag = DT_NULL};
  for (int i = 0; i < module->dlpi_phnum; i++)
    if (module->dlpi_phdr[i].p_type == PT_DYNAMIC)
      return (const ElfW(Dyn) *)(module->dlpi_addr + module->dlpi_phdr[i].p_vaddr);
  return &empty;
}

uint64_t module_entry(const struct dl_phdr_info *module, int tag) {
  for (const ElfW(Dyn) *entry = dynamic_section(module); entry->d_tag != DT_NULL; entry++)
    if (entry->d_tag == tag)
      return entry->d_un.d_val;
  return 0;
}

// The loader relocates only some of these addresses, and only in writable sections.
const void *module_table(const struct dl_phdr_info *module, int tag) {
  uint64_t address = module_entry(module, tag);
  return (const void *)(address && address < module->dlpi_addr ? address + module->dlpi_addr
                                                               : address);
}

static bool needs_recorder(const struct dl_phdr_info *module) {
  const char *names = module_table(module, DT_STRTAB);
  for (const ElfW(Dyn) *entry = dynamic_section(module); names && entry->d_tag != DT_NULL; entry++)
    if (entry->d_tag == DT_NEEDED && !strcmp(names + entry->d_un.d_val, "liboffspan.so"))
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
    }
  }
  if (needs_recorder(info))
    module.kind = MODULE_INSTRUMENTED;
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

static int count_loads(struct dl_phdr_info *info, size_t size, void *loads) {
  (void)size;
  bool changed = *(unsigned long long *)loads != info->dlpi_adds;
  *(unsigned long long *)loads = info->dlpi_adds;
  return changed ? 1 : -1;
}

// Every instrumented file has a constructor that leads here, and few find anything new.
bool modules_loaded_since(unsigned long long *loads) {
  return dl_iterate_phdr(count_loads, loads) > 0;
}

void modules_scan(void) {
  static unsigned long long loads;
  if (modules_loaded_since(&loads))
    dl_iterate_phdr(note_module, NULL);
}

struct choice {
  unsigned to_skip;
  struct dl_phdr_info module;
};

static int choose_module(struct dl_phdr_info *info, size_t size, void *data) {
  (void)size;
  struct choice *choice = data;
  if (choice->to_skip--)
    return 0;
  choice->module = *info;
  return 1;
}

// dl_iterate_phdr holds a lock under which dlsym may deadlock, so it only picks each module out.
void modules_visit(void (*visit)(const struct dl_phdr_info *module, enum module_kind kind)) {
  struct choice choice = {0};
  for (unsigned next = 1; dl_iterate_phdr(choose_module, &choice); choice.to_skip = next++)
    visit(&choice.module, describe(&choice.module).kind);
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
  for (int i = 0; block && i < info->dlpi_phnum; i++) {
    uint64_t bytes = info->dlpi_phdr[i].p_type == PT_TLS ? info->dlpi_phdr[i].p_memsz : 0;
    if (!bytes)
      continue;
    each->visit(each->context, is_language_runtime(info->dlpi_name) ? MEMORY_RUNTIME : MEMORY_TLS,
                block, bytes);
    // Blocks are handed out from the descriptor outwards.
    if (block >= each->spare.start && block < each->spare.end)
      each->spare = TLS_ABOVE_DESCRIPTOR ? (struct spare){block + bytes, each->spare.end}
                                         : (struct spare){each->spare.start, block};
  }
  return 0;
}

// glibc's static thread-local storage lies beside a thread's descriptor. But for the main thread's,
// both lie at the top of the stack. Where the storage lies below, its size counts the descriptor.
static struct spare static_tls(uint64_t stack_top) {
  size_t bytes = 0;
  void (*measure)(size_t *, size_t *) = dlsym(RTLD_DEFAULT, "_dl_get_tls_static_info");
  if (measure)
    measure(&bytes, &(size_t){0});
  if (TLS_ABOVE_DESCRIPTOR)
    return (struct spare){TLS_BOUNDARY, TLS_BOUNDARY + bytes};
  return (struct spare){(stack_top - TLS_BOUNDARY < bytes ? stack_top : TLS_BOUNDARY) - bytes,
                        TLS_BOUNDARY};
}

void modules_visit_tls(tls_visitor *visit, void *context, uint64_t stack_top) {
  struct tls_visit each = {visit, context, static_tls(stack_top)};
  dl_iterate_phdr(visit_tls, &each);
  if (each.spare.start < each.spare.end)
    visit(context, MEMORY_TLS, each.spare.start, each.spare.end - each.spare.start);
}
