// What libstdc++ does with threads and mutexes inside its own library.
#include "hooks/callers.h"
#include "recorder/mutexes.h"

// std::condition_variable::wait. The first member of a std::unique_lock points to the mutex.
WRAP(_ZNSt18condition_variable4waitERSt11unique_lockISt5mutexE, void,
     (void *condition, void **lock)) {
  offspan_unlocking(*lock, CALLER);
  __real__ZNSt18condition_variable4waitERSt11unique_lockISt5mutexE(condition, lock);
  offspan_locked(*lock, false, CALLER);
}

// std::notify_all_at_thread_exit.
WRAP(_ZSt25notify_all_at_thread_exitRSt18condition_variableSt11unique_lockISt5mutexE, void,
     (void *condition, void **lock)) {
  offspan_unlocks_at_exit(*lock);
  __real__ZSt25notify_all_at_thread_exitRSt18condition_variableSt11unique_lockISt5mutexE(condition,
                                                                                         lock);
}

// std::thread::_M_start_thread, which calls pthread_create.
WRAP_FOR_CALLER(
    _ZNSt6thread15_M_start_threadESt10unique_ptrINS_6_StateESt14default_deleteIS1_EEPFvvE)

// std::_Sp_locker, behind the atomic functions of std::shared_ptr. One mutex stands for its many.
#define SHARED_POINTERS ((const void *)__real__ZNSt10_Sp_lockerD1Ev)

WRAP(_ZNSt10_Sp_lockerD1Ev, void, (void *locker)) {
  offspan_unlocking(SHARED_POINTERS, CALLER);
  __real__ZNSt10_Sp_lockerD1Ev(locker);
}

#define WRAP_LOCKER(name)                                                                          \
  WRAP(name, void, (void *locker, void *pointer, void *other)) {                                   \
    __real_##name(locker, pointer, other);                                                         \
    offspan_locked(SHARED_POINTERS, false, CALLER);                                                \
  }

WRAP_LOCKER(_ZNSt10_Sp_lockerC1EPKv)
WRAP_LOCKER(_ZNSt10_Sp_lockerC1EPKvS1_)
