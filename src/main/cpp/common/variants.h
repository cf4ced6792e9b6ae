// An access is independent if neither its address nor whether it happens depends on the thread: any
// other thread would make the same one in that iteration, unit or task. In a function that is
// called from several places, that differs from call to call. So such a call goes to a copy of the
// function, a variant, in which its own accesses are marked.
#pragma once

#include "common/loop_traits.h"

#include <tuple>

namespace offspan {

// The name of a copy is that of its function, a dot, this, and maybe a dot and a number.
constexpr const char *VariantSuffix = "offspan";

struct Variant {
  const void *function;
  std::set<std::pair<Position, unsigned>> independent; // Statements, and their operands.
  std::map<Position, unsigned> loops;                  // The traits of each.
  std::map<Position, size_t> callees; // Calls that go to a copy, and its index among the copies.

  bool operator<(const Variant &other) const {
    return std::tie(function, independent, loops, callees) <
           std::tie(other.function, other.independent, other.loops, other.callees);
  }
};

class Variants {
public:
  // What holds in functions themselves, whoever calls them, and in the copies that are to be made.
  std::map<const void *, Variant> originals;
  std::vector<Variant> copies;

  // Takes the bodies of regions and tasks, and the functions that have worksharing loops.
  Variants(const std::vector<const void *> &roots, const CallTree::Bodies &bodies) {
    for (const void *root : roots) {
      CallTree tree(root, bodies);
      originals.emplace(root, variantOf(tree.root()));
    }
  }

private:
  Variant variantOf(CallTree::Instance &in) {
    Variant own{in.function, {}, LoopTraits(in).byLoop, {}};
    for (const Dependences::Access &access : in.body->accesses)
      if ((CallTree::of(in, access.at.loop, access.address) | CallTree::ofRunning(in, access.at)) ==
          Dependence::None)
        own.independent.emplace(access.at.position, access.operand);
    for (const Dependences::Call &call : in.body->calls) {
      const auto callee = in.callees.find(call.statement);
      if (callee == in.callees.end() || !callee->second->body->canBeCopied)
        continue;
      const Variant needed = variantOf(*callee->second);
      if (needed.independent.empty() && needed.loops.empty() && needed.callees.empty())
        continue;
      const auto [known, isNew] = indices.try_emplace(needed, copies.size());
      if (isNew)
        copies.push_back(needed);
      own.callees[call.at.position] = known->second;
    }
    return own;
  }

  std::map<Variant, size_t> indices;
};

} // namespace offspan
