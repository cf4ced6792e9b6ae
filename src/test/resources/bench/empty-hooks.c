/* The sanitizer's entry points, doing nothing: what a call for each access costs by itself. */
#define HOOK(name)                                                                                 \
  void __tsan_##name(void *address) { (void)address; }
#define HOOKS(name) HOOK(name##1) HOOK(name##2) HOOK(name##4) HOOK(name##8) HOOK(name##16)

HOOKS(read)
HOOKS(write)
HOOKS(unaligned_read)
HOOKS(unaligned_write)
HOOK(func_entry)

void __tsan_func_exit(void) {}
void __tsan_init(void) {}
