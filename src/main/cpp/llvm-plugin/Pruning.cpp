#include "Marker.h"
#include "Steps.h"
#include "Visibility.h"

#include "llvm/ADT/DepthFirstIterator.h"
#include "llvm/ADT/Statistic.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"

#define DEBUG_TYPE "offspan"

using namespace llvm;

ALWAYS_ENABLED_STATISTIC(NumRepeated, "Accesses omitted: the segment has read those bytes");

namespace offspan {
namespace {

// Numbers stretches of a function, so that if one instruction of a stretch dominates another, no
// event comes between the two.
class Stretches {
public:
  Stretches(Function &F, const LoopInfo &Loops) : Loops(Loops) {
    for (const BasicBlock &Block : F) {
      if (none_of(Block, mayEndSegment))
        continue;
      HasEvents = true;
      for (const Loop *L = Loops.getLoopFor(&Block); L; L = L->getParentLoop())
        WithEvents.insert(L);
    }
  }

  // The stretch in which a block starts. Its dominators must have been left already.
  unsigned enter(const DomTreeNode &Node) {
    const BasicBlock *Block = Node.getBlock();
    const Loop *L = Loops.getLoopFor(Block);
    const bool Continues = !HasEvents || Block->getSinglePredecessor() ||
                           (L && !WithEvents.contains(L) && Block != L->getHeader()) ||
                           (L && L->getParentLoop() && !WithEvents.contains(L->getParentLoop()));
    return Continues && Node.getIDom() ? AtEnd.lookup(Node.getIDom()->getBlock()) : next();
  }

  unsigned next() { return ++Count; }

  void leave(const BasicBlock *Block, unsigned Stretch) { AtEnd[Block] = Stretch; }

private:
  const LoopInfo &Loops;
  bool HasEvents = false;
  SmallPtrSet<const Loop *, 8> WithEvents;
  DenseMap<const BasicBlock *, unsigned> AtEnd;
  unsigned Count = 0;
};

} // namespace

bool dropPrivateMarkers(Function &F) {
  Visibility Visible;
  bool Dropped = false;
  for (Instruction &I : make_early_inc_range(instructions(F))) {
    if (const std::optional<Marker> Found = Marker::of(I);
        Found && !Visible.matters(Found->Address)) {
      I.eraseFromParent();
      Dropped = true;
    }
  }
  return Dropped;
}

void dropRepeatedReads(Function &F, FunctionAnalysisManager &Analyses) {
  const DominatorTree &Dominators = Analyses.getResult<DominatorTreeAnalysis>(F);
  Stretches Parts(F, Analyses.getResult<LoopAnalysis>(F));
  DenseMap<std::tuple<unsigned, Value *, shape, Value *>, Instruction *> Latest;
  for (const DomTreeNode *Node : depth_first(Dominators.getRootNode())) {
    unsigned Stretch = Parts.enter(*Node);
    for (Instruction &I : make_early_inc_range(*Node->getBlock())) {
      const std::optional<Marker> Found = Marker::of(I);
      if (mayEndSegment(I))
        Stretch = Parts.next();
      if (!Found || SHAPE_KIND(Found->Shape) != KIND_READ || !Found->Dimensions.empty())
        continue;
      Instruction *&Earlier = Latest[{Stretch, Found->Address, Found->Shape, Found->Bytes}];
      if (Earlier && Dominators.dominates(Earlier, &I)) {
        I.eraseFromParent();
        ++NumRepeated;
      } else {
        Earlier = &I;
      }
    }
    Parts.leave(Node->getBlock(), Stretch);
  }
}

} // namespace offspan
