// Where libstdc++'s own code races by the letter, and no program can help that or be harmed by it.
#pragma once

#include <string>

namespace offspan {

inline bool nameHas(const std::string &mangled, const char *part) {
  return mangled.find(part) != std::string::npos;
}

inline bool isInStd(const std::string &mangled) {
  return mangled.rfind("_ZSt", 0) == 0 || mangled.rfind("_ZNSt", 0) == 0 ||
         mangled.rfind("_ZNKSt", 0) == 0;
}

// These fill caches in a locale that all threads share, each with what any other would put there.
inline bool fillsLocaleCache(const std::string &mangled) {
  return isInStd(mangled) &&
         (nameHas(mangled, "St5ctypeIcE6narrow") || nameHas(mangled, "St5ctypeIcE5widen") ||
          nameHas(mangled, "__use_cache") || nameHas(mangled, "punct_cache"));
}

// std::atomic<std::shared_ptr> reads its pointer under a lock whose release is relaxed. Before
// libstdc++ 12.3, no annotation says that this is a lock.
inline bool isAtomicSharedPointer(const std::string &mangled) {
  return mangled.rfind("_ZNSt10_Sp_atomicI", 0) == 0 ||
         mangled.rfind("_ZNKSt10_Sp_atomicI", 0) == 0;
}

// Whether the plain accesses of a function are to be left out.
inline bool racesHarmlessly(const std::string &mangled) {
  return fillsLocaleCache(mangled) || isAtomicSharedPointer(mangled);
}

// The distributions of <random> call lgamma, and never read the sign that it leaves behind.
inline bool ignoresSignOfGamma(const std::string &mangled) {
  return isInStd(mangled) && !nameHas(mangled, "lgamma");
}

inline bool isLogGamma(const std::string &name) {
  return name == "lgamma" || name == "lgammaf" || name == "lgammal";
}

// Each module gets instrumented copies of these. They are hidden, so that libstdc++ keeps its own:
// it calls them under synchronisation that is not seen.
inline bool isStringMember(const std::string &mangled) {
  return mangled.rfind("_ZNSt7__cxx1112basic_stringI", 0) == 0 ||
         mangled.rfind("_ZNKSt7__cxx1112basic_stringI", 0) == 0;
}

} // namespace offspan
