// Stands in front of libstdc++'s header of this name, so that each program has its own std::string,
// which is then instrumented. C++20 and _GLIBCXX_ASSERTIONS do the same.
#include_next <bits/c++config.h>

#if _GLIBCXX_EXTERN_TEMPLATE > 0 && _GLIBCXX_USE_CXX11_ABI
#undef _GLIBCXX_EXTERN_TEMPLATE
#define _GLIBCXX_EXTERN_TEMPLATE -1
#endif
