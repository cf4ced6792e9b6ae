// The plugins' tables name families of functions by the patterns of a shell, such as sum_*.
#pragma once

#include <fnmatch.h>
#include <string>

namespace offspan {

inline bool matches(const std::string &name, const std::string &pattern) {
  return fnmatch(pattern.c_str(), name.c_str(), 0) == 0;
}

} // namespace offspan
