// Which values of one function depend on which others. Each plugin describes its compiler's code in
// these terms, and call_tree.h works out from that what is the same whichever thread computes it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace offspan {

// How a value depends on the thread, as bits. One that is made of several has all of theirs.
enum class Dependence : std::uint8_t {
  None = 0,     // It comes from constants, the iteration, and shared data that stays as it is.
  Unknown = 1,  // It comes from code or memory that the plugin does not follow.
  Varies = 2,   // It comes from the thread's number or storage, or from an earlier iteration.
  Atomic = 4,   // It comes from an atomic, and so may be a ticket.
  TeamSize = 8, // It is a remainder of what may be the size of the team.
};

constexpr Dependence operator|(Dependence a, Dependence b) {
  // NOLINTNEXTLINE(clang-analyzer-optin.core.EnumCastOutOfRange): these are bits.
  return static_cast<Dependence>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}

constexpr bool hasAny(Dependence value, Dependence bits) {
  return (static_cast<unsigned>(value) & static_cast<unsigned>(bits)) != 0;
}

// What a file shows of the size of its teams.
struct TeamSizes {
  bool mayBeKnown = true; // It asks for or sets one, or has no main function that would show it.
  std::set<std::int64_t> constants; // Those that it sets.

  // Takes the divisor, if that is a constant.
  [[nodiscard]] Dependence ofRemainder(std::optional<std::int64_t> divisor) const {
    return (divisor ? constants.count(*divisor) != 0 : mayBeKnown) ? Dependence::TeamSize
                                                                   : Dependence::None;
  }
};

inline bool isAmong(std::string name, std::initializer_list<const char *> names) {
  if (!name.empty() && name.back() == '_') // As Fortran spells it.
    name.pop_back();
  return std::find(names.begin(), names.end(), name) != names.end();
}

inline bool asksForTeamSize(const std::string &name) {
  return isAmong(name, {"omp_get_num_threads", "omp_get_max_threads", "omp_get_team_size",
                        "omp_get_num_procs", "omp_set_num_threads"});
}

// The libraries of Fortran's compilers keep nothing of the program's in what they are given.
inline bool isFortranRuntime(const std::string &name) {
  return name.rfind("_gfortran_", 0) == 0 || name.rfind("_Fortran", 0) == 0;
}

// What the result of a library function depends on, apart from its arguments.
inline Dependence dependenceOfCall(const std::string &name) {
  if (isAmong(name,
              {"omp_get_num_threads", "omp_get_max_threads", "omp_get_num_teams", "abs", "labs"}))
    return Dependence::None;
  return isAmong(name, {"omp_get_thread_num", "omp_get_ancestor_thread_num", "omp_get_team_num",
                        "omp_get_place_num", "pthread_self", "pthread_getspecific", "sched_getcpu",
                        "gettid", "syscall"})
             ? Dependence::Varies
             : Dependence::Unknown;
}

// How the source reaches some memory: a variable, a parameter or the result of a call, then fields
// and dereferences. The indices of arrays are left out.
using AccessPath = std::vector<std::uintptr_t>;
constexpr std::uintptr_t Dereference = 0;

struct Place {
  const void *variable = nullptr; // The function's own that it lies in, if any.
  AccessPath path;
};

// A statement's position in its function, from 1. A copy of the function has the same positions.
using Position = unsigned;

class Dependences {
public:
  // What a node says of its value, variable, statement or block.
  enum Aspect : std::uint8_t {
    Value,    // The value itself.
    Contents, // All that a private variable ever holds, or all that a call is given.
    Address,  // Which bytes a statement touches.
    Runs,     // Whether the block runs, given that its function does.
    Assigns,  // Whether this thread runs the block. Only one runs that of a `single`.
  };

  struct Node {
    const void *thing;
    Aspect aspect = Value;

    bool operator<(const Node &other) const {
      return std::pair(thing, aspect) < std::pair(other.thing, other.aspect);
    }
  };

  // Where a statement stands. `loop` names the worksharing loop around it, or is 0.
  struct Statement {
    Position position;
    const void *block;
    Position loop;
  };

  struct Argument {
    Node value;
    std::optional<Place> pointee;
  };

  // The last three say what to assume where the body of `callee` is not followed.
  struct Call {
    Statement at;
    const void *statement;
    const void *callee;
    std::vector<Argument> arguments;
    Dependence result;
    bool writes;
    bool keepsState; // In the memory that it is given, until its next call.
  };

  struct Access {
    Statement at;
    unsigned operand;
    Node address;
    std::vector<Place> places;
    bool writes; // Plainly, not atomically.
  };

  // Something that the function does with a place. Whoever gets the address of a private variable
  // that `Escapes` may do anything with it. What `Overwrites` may write all beyond its place too.
  struct Use {
    enum Kind : std::uint8_t { Loads, Stores, Overwrites, Escapes } kind;
    Place place;
    Node value;
    const void *block = nullptr;
  };

  // A value that is `Tainted` by another is at most unknown.
  enum Strength : std::uint8_t { Derived, Tainted };

  // A statement that may order its thread with others: an atomic, or a call of the runtime.
  struct Signal {
    Statement at;
    Node address;
  };

  struct Entry {
    Dependence least = Dependence::None;
    std::vector<std::pair<size_t, Strength>> users;
  };

  // The node of what the function returns.
  static constexpr Node Result{nullptr, Contents};

  bool isOutlined = false;    // It is the body of a region or task.
  bool mayBeReplaced = false; // The linker may give its callers another function of that name.
  bool canBeCopied = false;   // A call may go to a copy of it instead.
  std::vector<const void *> parameters;
  std::optional<Place> returned; // What its result points to.
  std::vector<Use> uses;
  std::vector<Call> calls;
  std::vector<Access> accesses;
  std::vector<Signal> signals;
  std::set<Position> cyclicLoops; // Those that deal out their chunks in turn.
  std::vector<Entry> entries;

  void flow(Node from, Node to, Strength strength = Derived) {
    const size_t user = indexOf(to);
    const size_t source = indexOf(from);
    entries[source].users.emplace_back(user, strength);
  }

  void raise(Node node, Dependence least) {
    const size_t index = indexOf(node);
    entries[index].least = entries[index].least | least;
  }

  size_t indexOf(Node node) {
    const auto [found, isNew] = indices.try_emplace(node, entries.size());
    if (isNew)
      entries.emplace_back();
    return found->second;
  }

private:
  std::map<Node, size_t> indices;
};

} // namespace offspan
