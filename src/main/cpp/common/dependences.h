// Works out which values of a program are the same whichever thread computes them. Each plugin
// describes its compiler's code as a graph, and this follows the edges.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace offspan {

// How a value depends on the thread. One that is made of several has the greatest of theirs.
enum class Dependence : std::uint8_t {
  None,    // It comes from constants, the iteration, and shared data that stays as it is.
  Unknown, // It comes from code or memory that the plugin does not follow.
  Varies,  // It comes from the thread's number or storage, an atomic, or an earlier iteration.
};

// What the result of a library function depends on, apart from its arguments.
inline Dependence dependenceOfCall(std::string name) {
  if (!name.empty() && name.back() == '_') // As Fortran spells it.
    name.pop_back();
  const auto isAmong = [&](std::initializer_list<const char *> names) {
    return std::find(names.begin(), names.end(), name) != names.end();
  };
  if (isAmong({"omp_get_num_threads", "omp_get_max_threads", "omp_get_num_teams", "abs", "labs"}))
    return Dependence::None;
  return isAmong({"omp_get_thread_num", "omp_get_ancestor_thread_num", "omp_get_team_num",
                  "omp_get_place_num", "pthread_self", "pthread_getspecific", "sched_getcpu",
                  "gettid", "syscall"})
             ? Dependence::Varies
             : Dependence::Unknown;
}

// How the source reaches some shared memory: a variable, then fields and dereferences. The indices
// of arrays are left out.
using AccessPath = std::vector<std::uintptr_t>;
constexpr std::uintptr_t Dereference = 0;

class Dependences {
public:
  // What a node says of its value, variable or block.
  enum Aspect : std::uint8_t {
    Value,    // The value itself.
    Contents, // All that a private variable ever holds.
    Runs,     // Whether the block runs, given that its unit or task does.
    Assigns,  // Whether this thread runs the block. Only one runs that of a `single`.
  };

  struct Node {
    const void *thing;
    Aspect aspect = Value;

    bool operator<(const Node &other) const {
      return std::pair(thing, aspect) < std::pair(other.thing, other.aspect);
    }
  };

  // `to` depends on the thread as much as `from` does, but no more than `most`.
  void flow(Node from, Node to, Dependence most = Dependence::Varies) {
    nodes[from].users.emplace_back(to, most);
  }

  void raise(Node node, Dependence least) {
    Dependence &known = nodes[node].dependence;
    if (known < least) {
      known = least;
      raised.push_back(node);
    }
  }

  // What a function finds in shared memory that it also writes depends on the schedule: it may be
  // a ticket, or the top of a pool. A call may write all that lies `beyond` its argument.
  void noteWrite(const AccessPath &path, bool beyond) {
    (beyond ? writtenBeyond : written).insert(path);
  }

  void noteRead(const AccessPath &path, Node value) { reads.emplace_back(path, value); }

  // Ends the reads and writes of one function.
  void endFunction() {
    for (auto &[path, value] : reads) {
      bool changes = written.count(path) != 0;
      for (; !path.empty(); path.pop_back())
        changes |= writtenBeyond.count(path) != 0;
      if (changes)
        raise(value, Dependence::Unknown);
    }
    reads.clear();
    written.clear();
    writtenBeyond.clear();
  }

  void solve() {
    while (!raised.empty()) {
      const Entry &from = nodes[raised.back()];
      raised.pop_back();
      for (const auto &[to, most] : from.users)
        raise(to, std::min(from.dependence, most));
    }
  }

  [[nodiscard]] Dependence of(Node node) const {
    const auto found = nodes.find(node);
    return found == nodes.end() ? Dependence::None : found->second.dependence;
  }

private:
  struct Entry {
    Dependence dependence = Dependence::None;
    std::vector<std::pair<Node, Dependence>> users;
  };

  std::map<Node, Entry> nodes;
  std::vector<Node> raised;
  std::set<AccessPath> written;
  std::set<AccessPath> writtenBeyond;
  std::vector<std::pair<AccessPath, Node>> reads;
};

} // namespace offspan
