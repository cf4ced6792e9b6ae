// Which branches decide whether each block of a function runs. The compilers' own post-dominators
// would count a way to `abort` or `std::terminate` as an alternative, so that all after an
// assertion, or after any call in C++, depended on it.
#pragma once

#include "common/dependences.h"

#include <set>

namespace offspan {

class ControlFlow {
public:
  struct Block {
    std::vector<const void *> successors;
    const void *condition = nullptr; // What chooses among those.
    bool decidesSingle = false;      // That is whether this thread runs a `single` block.
    bool returns = false;
  };

  void add(const void *name, Block block) {
    for (const void *successor : block.successors)
      predecessors[successor].push_back(name);
    if (block.returns) {
      predecessors[nullptr].push_back(name);
      block.successors.push_back(nullptr);
    }
    blocks[name] = std::move(block);
  }

  // A branch decides on the blocks that follow one of its ways, up to where all ways meet.
  void addTo(Dependences &graph) {
    findPostDominators();
    for (const auto &[name, block] : blocks) {
      if (block.returns)
        graph.flow({name, Dependences::Assigns}, Dependences::Result);
      // A caller may notice that the function has thrown an exception.
      if (block.condition && canReturnFrom(name))
        graph.flow({block.condition}, Dependences::Result, Dependences::Tainted);
      for (const void *way : block.successors) {
        if (ranks.count(way) == 0)
          decide(graph, name, way);
        else
          for (const void *at = way; at != meetings[name]; at = meetings[at])
            decide(graph, name, at);
      }
    }
  }

  // Once it has been added to a graph. A failed assertion has no part in any call that returns.
  [[nodiscard]] bool canReturnFrom(const void *block) const { return ranks.count(block) != 0; }

private:
  void decide(Dependences &graph, const void *branch, const void *decided) {
    const Block &block = blocks[branch];
    for (const auto aspect : {Dependences::Runs, Dependences::Assigns}) {
      graph.flow({branch, aspect}, {decided, aspect});
      if (block.condition && !(block.decidesSingle && aspect == Dependences::Runs))
        graph.flow({block.condition}, {decided, aspect});
    }
  }

  // The blocks that can return, in the post-order of a search backwards from the end, which is
  // null.
  std::vector<const void *> searchBackwards() {
    std::vector<const void *> order;
    std::set<const void *> seen{nullptr};
    std::vector<std::pair<const void *, size_t>> path{{nullptr, 0}};
    while (!path.empty()) {
      const void *block = path.back().first;
      const std::vector<const void *> &earlier = predecessors[block];
      if (path.back().second == earlier.size()) {
        ranks[block] = order.size();
        order.push_back(block);
        path.pop_back();
      } else if (const void *next = earlier[path.back().second++]; seen.insert(next).second) {
        path.emplace_back(next, 0);
      }
    }
    return order;
  }

  const void *commonMeeting(const void *a, const void *b) {
    while (a != b) {
      const void *&nearer = ranks[a] < ranks[b] ? a : b;
      nearer = meetings[nearer];
    }
    return a;
  }

  // Cooper, Harvey and Kennedy, "A Simple, Fast Dominance Algorithm".
  void findPostDominators() {
    const std::vector<const void *> order = searchBackwards();
    meetings[nullptr] = nullptr;
    for (bool changed = true; changed;) {
      changed = false;
      for (auto block = order.rbegin() + 1; block != order.rend(); ++block) {
        std::vector<const void *> known;
        for (const void *way : blocks[*block].successors)
          if (meetings.count(way) != 0)
            known.push_back(known.empty() ? way : commonMeeting(known.back(), way));
        changed |= meetings.count(*block) == 0 || meetings[*block] != known.back();
        meetings[*block] = known.back();
      }
    }
  }

  std::map<const void *, Block> blocks;
  std::map<const void *, std::vector<const void *>> predecessors;
  std::map<const void *, size_t> ranks;
  std::map<const void *, const void *> meetings; // Where all ways from a block first meet.
};

} // namespace offspan
