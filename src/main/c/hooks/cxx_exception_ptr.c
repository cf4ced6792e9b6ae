// std::exception_ptr::_M_release. It has a file to itself because libc++ lacks it.
#include "hooks/wrap.h"
#include "recorder/exceptions.h"

WRAP(_ZNSt15__exception_ptr13exception_ptr10_M_releaseEv, void, (void **pointer)) {
  offspan_disown_exception(*pointer, CALLER);
  __real__ZNSt15__exception_ptr13exception_ptr10_M_releaseEv(pointer);
}
