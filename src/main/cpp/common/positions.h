// Says which access comes before which in the body of a simd loop, so that the recorder need not
// get them in order. The blocks are put in order twice, with the ways of each branch swapped, so
// that two which exclude each other change places.
#pragma once

#include "log/interface.h"

#include <algorithm>
#include <map>
#include <set>
#include <vector>

namespace offspan {

// The blocks that can be reached from `first`, each after those that lead to it.
template <typename Block, typename Successors>
std::vector<Block> blocksInOrder(Block first, const Successors &successorsOf, bool swapped) {
  std::vector<Block> order;
  std::set<Block> seen;
  std::vector<std::pair<Block, std::vector<Block>>> path;
  const auto enter = [&](Block block) {
    if (!seen.insert(block).second)
      return;
    path.emplace_back(block, successorsOf(block));
    if (swapped)
      std::reverse(path.back().second.begin(), path.back().second.end());
  };
  for (enter(first); !path.empty();) {
    if (path.back().second.empty()) {
      order.push_back(path.back().first);
      path.pop_back();
    } else {
      const Block next = path.back().second.back();
      path.back().second.pop_back();
      enter(next);
    }
  }
  std::reverse(order.begin(), order.end());
  return order;
}

// What to add to the shape of each marker; nothing if there are too many.
template <typename Marker, typename Block, typename Successors, typename Markers>
std::map<Marker, shape> positionsIn(Block first, const Successors &successorsOf,
                                    const Markers &markersOf) {
  std::map<Marker, shape> positions;
  for (const unsigned which : {0, 1}) {
    shape position = 0;
    for (const Block block : blocksInOrder(first, successorsOf, which != 0))
      for (const Marker marker : markersOf(block))
        positions[marker] |= ++position << (POSITION_SHIFT + which * POSITION_BITS);
    if (position > LAST_POSITION)
      return {};
  }
  return positions;
}

} // namespace offspan
