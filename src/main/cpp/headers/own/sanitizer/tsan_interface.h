/* ThreadSanitizer's annotations, for a compiler that was installed without that tool's own header.
 * A program includes it because Offspan's compilers say that the sanitizer is on. */
#ifndef SANITIZER_TSAN_INTERFACE_H
#define SANITIZER_TSAN_INTERFACE_H

#ifdef __cplusplus
extern "C" {
#endif

static const unsigned __tsan_mutex_linker_init = 0x1, __tsan_mutex_write_reentrant = 0x2,
                      __tsan_mutex_read_reentrant = 0x4, __tsan_mutex_read_lock = 0x8,
                      __tsan_mutex_try_lock = 0x10, __tsan_mutex_try_lock_failed = 0x20,
                      __tsan_mutex_recursive_lock = 0x40, __tsan_mutex_recursive_unlock = 0x80,
                      __tsan_mutex_not_static = 0x100, __tsan_mutex_try_read_lock = 0x18,
                      __tsan_mutex_try_read_lock_failed = 0x38,
                      __tsan_switch_to_fiber_no_sync = 0x1;

void __tsan_acquire(void *), __tsan_release(void *);

void __tsan_mutex_create(void *, unsigned), __tsan_mutex_destroy(void *, unsigned);
void __tsan_mutex_pre_lock(void *, unsigned), __tsan_mutex_post_lock(void *, unsigned, int);
int __tsan_mutex_pre_unlock(void *, unsigned);
void __tsan_mutex_post_unlock(void *, unsigned);
void __tsan_mutex_pre_signal(void *, unsigned), __tsan_mutex_post_signal(void *, unsigned);
void __tsan_mutex_pre_divert(void *, unsigned), __tsan_mutex_post_divert(void *, unsigned);

void *__tsan_external_register_tag(const char *);
void __tsan_external_register_header(void *, const char *);
void __tsan_external_assign_tag(void *, void *);
void __tsan_external_read(void *, void *, void *), __tsan_external_write(void *, void *, void *);

void *__tsan_get_current_fiber(void), *__tsan_create_fiber(unsigned);
void __tsan_destroy_fiber(void *), __tsan_switch_to_fiber(void *, unsigned);
void __tsan_set_fiber_name(void *, const char *);

void __tsan_check_no_mutexes_held(void), __tsan_flush_memory(void);

#ifdef __cplusplus
}
#endif

#endif
