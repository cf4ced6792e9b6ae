#include "recorder/imports.h"

#include "log/machine.h"
#include "recorder/modules.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/mman.h>

enum { VERSION_NUMBER = 0x7fff };

static void visit_table(const struct dl_phdr_info *module, int start_tag, int bytes_tag,
                        void (*visit)(const struct import *)) {
  const ElfW(Sym) *symbols = module_table(module, DT_SYMTAB);
  const char *names = module_table(module, DT_STRTAB);
  const ElfW(Rela) *table = module_table(module, start_tag);
  size_t count = table ? module_entry(module, bytes_tag) / sizeof *table : 0;
  for (const ElfW(Rela) *each = table; count--; each++) {
    unsigned type = ELF64_R_TYPE(each->r_info), symbol = ELF64_R_SYM(each->r_info);
    if ((type != RELOCATES_CALL && type != RELOCATES_ADDRESS && type != RELOCATES_VARIABLE) ||
        !symbol || each->r_addend || symbols[symbol].st_shndx != SHN_UNDEF ||
        ELF64_ST_TYPE(symbols[symbol].st_info) == STT_OBJECT)
      continue;
    void **place = (void **)(module->dlpi_addr + each->r_offset);
    const ElfW(Phdr) *segment = module_segment(module, PT_LOAD, place);
    if (segment && segment->p_flags & PF_W && (uintptr_t)place % sizeof *place == 0)
      visit(&(struct import){module, names + symbols[symbol].st_name, place, symbol,
                             type == RELOCATES_CALL});
  }
}

void imports_visit(const struct dl_phdr_info *module, void (*visit)(const struct import *)) {
  visit_table(module, DT_JMPREL, DT_PLTRELSZ, visit);
  visit_table(module, DT_RELA, DT_RELASZ, visit);
}

// A failed search must not show in the program's next call of dlerror.
void *loaded_symbol(const char *file, const char *name, const char *version) {
  void *library = dlopen(file, RTLD_LAZY | RTLD_NOLOAD), *symbol = NULL;
  if (library) {
    symbol = version ? dlvsym(library, name, version) : dlsym(library, name);
    dlclose(library);
  }
  dlerror();
  return symbol;
}

void *import_in_c_library(const struct import *import) {
  const ElfW(Half) *versions = module_table(import->module, DT_VERSYM);
  const char *names = module_table(import->module, DT_STRTAB);
  const ElfW(Verneed) *file = versions ? module_table(import->module, DT_VERNEED) : NULL;
  for (; file; file = file->vn_next ? (const void *)file + file->vn_next : NULL) {
    const ElfW(Vernaux) *version = (const void *)file + file->vn_aux;
    for (int left = file->vn_cnt; left--; version = (const void *)version + version->vna_next)
      if (version->vna_other == (versions[import->symbol] & VERSION_NUMBER) &&
          !strncmp(names + version->vna_name, "GLIBC_", strlen("GLIBC_")))
        return loaded_symbol(names + file->vn_file, import->name, names + version->vna_name);
  }
  return NULL;
}

struct search {
  const void *address;
  const char *file;
};

static int find_file(struct dl_phdr_info *module, size_t size, void *data) {
  (void)size;
  struct search *search = data;
  if (!module_segment(module, PT_LOAD, search->address))
    return 0;
  const char *slash = strrchr(module->dlpi_name, '/');
  search->file = slash ? slash + 1 : module->dlpi_name;
  return 1;
}

// The name of the file that an address lies in. It is empty for the executable.
static const char *file_at(const void *address) {
  struct search search = {address, ""};
  dl_iterate_phdr(find_file, &search);
  return search.file;
}

static bool is_part_of_c_library(const char *file) {
  static const char *const parts[] = {"libc.so",  "libm.so",  "libpthread.so", "librt.so",
                                      "libdl.so", "ld-linux", "linux-vdso.so"};
  for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
    if (!strncmp(file, parts[i], strlen(parts[i])))
      return true;
  return false;
}

bool is_c_library_function(const void *function) {
  const char *file = file_at(function), *preloaded = getenv("LD_PRELOAD");
  return is_part_of_c_library(file) || (*file && preloaded && strstr(preloaded, file) &&
                                        module_kind_at(function) != MODULE_INSTRUMENTED);
}

// An executable at a fixed address has a stub for each function whose address it takes.
static bool is_stub(const void *function) {
  const ElfW(Sym) *symbol = NULL;
  return !*file_at(function) &&
         dladdr1(function, &(Dl_info){0}, (void **)&symbol, RTLD_DL_SYMENT) && symbol &&
         symbol->st_shndx == SHN_UNDEF;
}

void *import_target(const struct import *import) {
  if (!import->is_call || !module_segment(import->module, PT_LOAD, *import->place))
    return *import->place;
  void *first = dlsym(RTLD_DEFAULT, import->name);
  if (first && is_stub(first))
    first = dlsym(RTLD_NEXT, import->name);
  dlerror();
  // Only the module knows which version it wants, and the library may be loaded for it alone.
  void *exact = !first || is_part_of_c_library(file_at(first)) ? import_in_c_library(import) : NULL;
  return exact ? exact : first;
}

void import_redirect(const struct import *import, void *function) {
  uintptr_t page_bytes = getauxval(AT_PAGESZ), page = (uintptr_t)import->place & -page_bytes;
  // The loader has protected those pages of this segment that it fills to their ends.
  bool is_protected = module_segment(import->module, PT_GNU_RELRO, (void *)(page + page_bytes - 1));
  if (is_protected && mprotect((void *)page, page_bytes, PROT_READ | PROT_WRITE)) {
    process_fail(errno, "redirecting a call of the C library");
    return;
  }
  *import->place = function;
  if (is_protected)
    mprotect((void *)page, page_bytes, PROT_READ);
}
