// std::condition_variable::wait, which lets go of its mutex inside libstdc++.
#include "hooks/wrap.h"
#include "recorder/mutexes.h"

// The first member of a std::unique_lock points to the mutex.
WRAP(_ZNSt18condition_variable4waitERSt11unique_lockISt5mutexE, void,
     (void *condition, void **lock)) {
  offspan_unlocking(*lock, CALLER);
  __real__ZNSt18condition_variable4waitERSt11unique_lockISt5mutexE(condition, lock);
  offspan_locked(*lock, CALLER);
}
