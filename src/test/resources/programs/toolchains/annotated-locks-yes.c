// A lock of plain stores and relaxed swaps is a lock because it is annotated, but two are not one.
#include <omp.h>
#include <sanitizer/tsan_interface.h>
void AnnotateRWLockAcquired(const char *, int, const volatile void *, long);
void AnnotateRWLockReleased(const char *, int, const volatile void *, long);
volatile int locks[3];
int guarded, split, under_readers, under_writers;
static void lock(volatile int *word) {
  __tsan_mutex_pre_lock((void *)word, 0);
  while (*word || __atomic_exchange_n(word, 1, __ATOMIC_RELAXED)) {
  }
  __tsan_mutex_post_lock((void *)word, 0, 0);
}
static void unlock(volatile int *word) {
  __tsan_mutex_pre_unlock((void *)word, 0);
  *word = 0;
  __tsan_mutex_post_unlock((void *)word, 0);
}
int main(void) {
#pragma omp parallel num_threads(2)
  {
    lock(&locks[2]);
    guarded++;
    unlock(&locks[2]);
    lock(&locks[omp_get_thread_num()]);
    split++; // race: split
    unlock(&locks[omp_get_thread_num()]);
    AnnotateRWLockAcquired(__FILE__, __LINE__, &under_readers, 0);
    under_readers++; // race: readers
    AnnotateRWLockReleased(__FILE__, __LINE__, &under_readers, 0);
    AnnotateRWLockAcquired(__FILE__, __LINE__, &under_writers, 1);
    under_writers++;
    AnnotateRWLockReleased(__FILE__, __LINE__, &under_writers, 1);
  }
}
