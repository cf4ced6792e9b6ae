// A summary follows its loop and counts the iterations that ran, so it holds no access that an
// early exit or a crash has prevented. Loops are taken from the inside out, and each adds a
// dimension.
#include "Loops.h"
#include "Marker.h"
#include "Steps.h"
#include "Versions.h"

#include "llvm/ADT/DepthFirstIterator.h"
#include "llvm/ADT/Statistic.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Analysis/MustExecute.h"
#include "llvm/Analysis/ScalarEvolutionExpressions.h"
#include "llvm/IR/Dominators.h"

#define DEBUG_TYPE "offspan"

using namespace llvm;

ALWAYS_ENABLED_STATISTIC(NumSummarised, "Markers moved out of a loop");

namespace offspan {
namespace {

struct FunctionFacts {
  const DominatorTree &Dominators;
  const LoopInfo &Loops;
  ScalarEvolution &Evolution;
};

class LoopSummariser {
public:
  LoopSummariser(Loop &L, const FunctionFacts &Facts)
      : L(L), Facts(Facts), Long(Type::getInt64Ty(L.getHeader()->getContext())),
        Expander(expanderFor(Facts.Evolution, *L.getHeader()->getModule())) {
    L.getUniqueExitBlocks(Exits);
    BackEdges = expandable(Facts.Evolution.getBackedgeTakenCount(&L));
  }

  void run() {
    if (!canReportAtExits(L))
      return;
    for (BasicBlock *Exit : Exits)
      Places.push_back(&*Exit->getFirstInsertionPt());
    SmallVector<Instruction *> Summarised;
    for (BasicBlock *Block : L.blocks()) {
      const std::optional<Schedule> When =
          Facts.Loops.getLoopFor(Block) == &L && any_of(*Block, isMarker) ? scheduleOf(Block)
                                                                          : std::nullopt;
      for (Instruction &I : *Block)
        if (const std::optional<Marker> Found = Marker::of(I);
            When && Found && summarise(*Found, *When, I.getDebugLoc()))
          Summarised.push_back(&I);
    }
    for (Instruction *I : Summarised)
      I->eraseFromParent();
    NumSummarised += Summarised.size();
  }

private:
  // A block runs in just those iterations in which `Anchor` does, provided that each condition has
  // its value. `Anchor` runs in every complete iteration, and the conditions never change.
  struct Schedule {
    const BasicBlock *Anchor;
    SmallVector<std::pair<Value *, bool>, 2> Conditions;
  };

  [[nodiscard]] std::optional<Schedule> scheduleOf(BasicBlock *Block) const {
    Schedule Found{};
    while (!Facts.Dominators.dominates(Block, L.getLoopLatch())) {
      BasicBlock *Above = Facts.Dominators.getNode(Block)->getIDom()->getBlock();
      const auto *Branch = dyn_cast<BranchInst>(Above->getTerminator());
      if (!leadsOnlyTo(Above, Block)) {
        if (!Branch || Block->getSinglePredecessor() != Above || L.isLoopExiting(Above) ||
            !L.isLoopInvariant(Branch->getCondition()))
          return std::nullopt;
        Found.Conditions.emplace_back(Branch->getCondition(), Branch->getSuccessor(0) == Block);
      }
      Block = Above;
    }
    Found.Anchor = Block;
    return Found;
  }

  // Whether every path from one block meets the other before the iteration or the loop ends.
  bool leadsOnlyTo(const BasicBlock *From, const BasicBlock *To) const {
    df_iterator_default_set<const BasicBlock *> Seen;
    Seen.insert(To);
    return none_of(depth_first_ext(From, Seen), [this](const BasicBlock *Reached) {
      return Reached == L.getLoopLatch() || L.isLoopExiting(Reached);
    });
  }

  bool summarise(const Marker &Inner, const Schedule &When, const DebugLoc &Location) {
    const SCEV *Start = Facts.Evolution.getSCEV(Inner.Address);
    const SCEV *Stride = Facts.Evolution.getZero(Long);
    if (const auto *Steps = dyn_cast<SCEVAddRecExpr>(Start); Steps && Steps->getLoop() == &L) {
      Start = Steps->getStart();
      Stride = Steps->getStepRecurrence(Facts.Evolution);
    }
    SmallVector<const SCEV *> Parts{Start, Stride, Facts.Evolution.getSCEV(Inner.Bytes)};
    for (const Marker::Dimension &Each : Inner.Dimensions)
      Parts.append({Facts.Evolution.getSCEV(Each.Stride), Facts.Evolution.getSCEV(Each.Count)});
    if (Inner.Dimensions.size() == SUMMARY_DIMENSIONS ||
        (Stride->isZero() && maySpin(L, Facts.Evolution)) ||
        !all_of(Parts, [this](const SCEV *Part) { return expandable(Part); }))
      return false;

    for (Instruction *Place : Places) {
      const auto Expand = [&](const SCEV *Part) { return expand(Part, Place); };
      Marker Outer{Expand(Start), Inner.Shape | FLAG_SUMMARY, Expand(Parts[2]), {}};
      for (size_t Next = 3; Next < Parts.size(); Next += 2)
        Outer.Dimensions.push_back({Expand(Parts[Next]), Expand(Parts[Next + 1])});
      Outer.Dimensions.push_back({Expand(Stride), timesRun(When, Place)});
      IRBuilder<> Builder(Place);
      Builder.SetCurrentDebugLocation(Location);
      Outer.emit(Builder);
    }
    return true;
  }

  Value *timesRun(const Schedule &When, Instruction *Place) {
    BasicBlock *Exit = Place->getParent();
    const auto RanLast = [&](const BasicBlock *Exiting) {
      return ConstantInt::get(Long, Facts.Dominators.dominates(When.Anchor, Exiting) ? 1 : 0);
    };
    Value *Last = RanLast(*pred_begin(Exit));
    if (any_of(predecessors(Exit), [&](BasicBlock *Exiting) { return RanLast(Exiting) != Last; })) {
      PHINode *ByExit = IRBuilder<>(Exit, Exit->begin()).CreatePHI(Long, 2);
      for (BasicBlock *Exiting : predecessors(Exit))
        ByExit->addIncoming(RanLast(Exiting), Exiting);
      Last = ByExit;
    }
    Value *Complete = completeIterations(Place);
    IRBuilder<> Builder(Place);
    Value *Count = Builder.CreateAdd(Complete, Last);
    for (const auto &[Condition, Wanted] : When.Conditions)
      Count = Wanted ? Builder.CreateSelect(Condition, Count, Builder.getInt64(0))
                     : Builder.CreateSelect(Condition, Builder.getInt64(0), Count);
    return Count;
  }

  Value *completeIterations(Instruction *Place) {
    if (BackEdges)
      return expand(Facts.Evolution.getTruncateOrZeroExtend(BackEdges, Long), Place);
    if (!Counter) {
      Counter = IRBuilder<>(L.getHeader(), L.getHeader()->begin()).CreatePHI(Long, 2);
      IRBuilder<> Builder(L.getLoopLatch()->getTerminator());
      Value *Next = Builder.CreateAdd(Counter, Builder.getInt64(1));
      for (BasicBlock *From : predecessors(L.getHeader()))
        Counter->addIncoming(L.contains(From) ? Next : Builder.getInt64(0), From);
    }
    return Counter;
  }

  // The expression, if it is the same in every iteration and can be computed; or else null.
  const SCEV *expandable(const SCEV *Part) const {
    return !isa<SCEVCouldNotCompute>(Part) && Facts.Evolution.isLoopInvariant(Part, &L) &&
                   Expander.isSafeToExpand(Part) &&
                   Facts.Evolution.properlyDominates(Part, L.getHeader())
               ? Part
               : nullptr;
  }

  // An exit may lie outside the enclosing loops too, where their variables have no recurrence.
  Value *expand(const SCEV *Part, Instruction *Place) {
    const Loop *Around = L.getParentLoop();
    return Expander.expandCodeFor(
        Part, Part->getType(),
        !Around || Around->contains(Place) ? Place : L.getLoopPreheader()->getTerminator());
  }

  Loop &L;
  const FunctionFacts &Facts;
  IntegerType *Long;
  SCEVExpander Expander;
  SmallVector<BasicBlock *, MostExits> Exits;
  SmallVector<Instruction *, MostExits> Places; // In each exit, what the summaries come before.
  const SCEV *BackEdges;                        // How often the loop repeats, if that is known.
  PHINode *Counter = nullptr;                   // The same, counted as it runs.
};

} // namespace

void summariseLoops(Function &F, FunctionAnalysisManager &Analyses) {
  const LoopInfo &Loops = Analyses.getResult<LoopAnalysis>(F);
  if (Loops.empty() || mayContainIrreducibleControl(F, &Loops))
    return;
  const FunctionFacts Facts{Analyses.getResult<DominatorTreeAnalysis>(F), Loops,
                            Analyses.getResult<ScalarEvolutionAnalysis>(F)};
  const SmallVector<Loop *, 4> OuterFirst = Loops.getLoopsInPreorder();
  for (Loop *L : reverse(OuterFirst))
    LoopSummariser(*L, Facts).run();
}

} // namespace offspan
