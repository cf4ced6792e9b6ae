// A summary follows its loop and counts the iterations that ran, so it holds no access that an
// early exit or a crash has prevented. Loops are taken from the inside out, and each adds a
// dimension. That of an OpenMP loop also tells the recorder which iteration made which access.
#include "Loops.h"
#include "Marker.h"
#include "Steps.h"
#include "Versions.h"
#include "common/positions.h"

#include "llvm/ADT/DepthFirstIterator.h"
#include "llvm/ADT/Statistic.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Analysis/LoopIterator.h"
#include "llvm/Analysis/MustExecute.h"
#include "llvm/Analysis/ScalarEvolutionExpressions.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IntrinsicInst.h"

#define DEBUG_TYPE "offspan"

using namespace llvm;

ALWAYS_ENABLED_STATISTIC(NumSummarised, "Markers moved out of a loop");

namespace offspan {
namespace {

struct FunctionFacts {
  const DominatorTree &Dominators;
  LoopInfo &Loops;
  ScalarEvolution &Evolution;
};

// Whether this is a call that may run markers of its own.
bool mayHideMarkers(const Instruction &I) {
  const auto *Call = dyn_cast<CallBase>(&I);
  return Call && !isa<IntrinsicInst>(I) && !Call->doesNotAccessMemory() && !setsOnlyErrno(*Call);
}

class LoopSummariser {
public:
  LoopSummariser(Loop &L, const FunctionFacts &Facts)
      : L(L), Facts(Facts), Long(Type::getInt64Ty(L.getHeader()->getContext())),
        Expander(expanderFor(Facts.Evolution, *L.getHeader()->getModule())) {
    L.getUniqueExitBlocks(Exits);
    BackEdges = expandable(Facts.Evolution.getBackedgeTakenCount(&L));
  }

  void run() {
    findIteration();
    if (!canReportAtExits(L, Iteration))
      return;
    const auto [Summaries, IsComplete] = plan();
    // The order of a simd loop's accesses is known from their positions, or if all come in order.
    if (Iteration && callsHook(*Iteration, LaneHook) && !givePositions() && !IsComplete)
      return;
    for (BasicBlock *Exit : Exits)
      Places.push_back(&*Exit->getFirstInsertionPt());
    if (Iteration)
      FirstNumber = expandFirstNumber();
    for (const Summary &Each : Summaries) {
      emit(Each);
      Each.Call->eraseFromParent();
    }
    NumSummarised += Summaries.size();
    if (IsComplete && Iteration) {
      Iteration->setOperand(0, FirstNumber);
      moveBefore(*Iteration, *L.getLoopPreheader()->getTerminator());
    }
  }

private:
  // A block runs in just those iterations in which `Anchor` does, provided that each condition has
  // its value. `Anchor` runs in every complete iteration, and the conditions never change.
  struct Schedule {
    const BasicBlock *Anchor;
    SmallVector<std::pair<Value *, bool>, 2> Conditions;
  };

  struct Summary {
    Instruction *Call;
    Schedule When;
    // Its first address, its stride and its bytes; then a stride and a count for each inner loop.
    SmallVector<const SCEV *> Parts;
  };

  // Finds the call that begins each iteration, if this is an OpenMP loop that still takes one at a
  // time.
  void findIteration() {
    for (BasicBlock *Block : L.blocks()) {
      for (Instruction &I : *Block) {
        if (!callsHook(I, IterationHook) && !callsHook(I, LaneHook))
          continue;
        const SCEV *Number = Facts.Evolution.getSCEV(I.getOperand(0));
        while (isa<SCEVIntegralCastExpr>(Number))
          Number = cast<SCEVIntegralCastExpr>(Number)->getOperand();
        const auto *Steps = dyn_cast<SCEVAddRecExpr>(Number);
        if (Steps && Steps->getLoop() == &L && Steps->getStepRecurrence(Facts.Evolution)->isOne() &&
            expandable(Steps->getStart()) && L.isLoopInvariant(I.getOperand(1)) &&
            Facts.Loops.getLoopFor(Block) == &L && L.getLoopLatch() &&
            Facts.Dominators.dominates(Block, L.getLoopLatch())) {
          Iteration = &I;
          Numbers = Steps;
        }
      }
    }
  }

  // Says whether all accesses of the loop are in sight, and have been given their positions.
  bool givePositions() {
    if (any_of(L.blocks(), [this](const BasicBlock *Block) {
          return any_of(*Block, [this](const Instruction &I) {
            return isMarker(I) ? !Facts.Dominators.dominates(Iteration, &I)
                               : &I != Iteration && mayHideMarkers(I);
          });
        }))
      return false;
    const auto Successors = [this](BasicBlock *Block) {
      std::vector<BasicBlock *> Within;
      copy_if(successors(Block), std::back_inserter(Within),
              [this](const BasicBlock *Next) { return L.contains(Next); });
      return Within;
    };
    const auto Markers = [](BasicBlock *Block) {
      return map_range(make_filter_range(*Block, isMarker), [](Instruction &I) { return &I; });
    };
    const auto Positions = positionsIn<Instruction *>(L.getHeader(), Successors, Markers);
    for (const auto &[Call, Added] : Positions) {
      const auto *Shape = cast<ConstantInt>(Call->getOperand(1));
      Call->setOperand(1, ConstantInt::get(Shape->getType(), Shape->getZExtValue() | Added));
    }
    return !Positions.empty();
  }

  Value *expandFirstNumber() {
    return Expander.expandCodeFor(Facts.Evolution.getNoopOrZeroExtend(Numbers->getStart(), Long),
                                  Long, L.getLoopPreheader()->getTerminator());
  }

  // The summaries that can be made, in the order of their markers, and whether they leave no
  // access.
  std::pair<SmallVector<Summary, 0>, bool> plan() {
    SmallVector<Summary, 0> Summaries;
    bool IsComplete = true;
    LoopBlocksRPO Blocks(&L);
    Blocks.perform(&Facts.Loops);
    for (BasicBlock *Block : Blocks) {
      const std::optional<Schedule> When =
          Facts.Loops.getLoopFor(Block) == &L && any_of(*Block, isMarker) ? scheduleOf(Block)
                                                                          : std::nullopt;
      for (Instruction &I : *Block) {
        const std::optional<Marker> Found = Marker::of(I);
        SmallVector<const SCEV *> Parts;
        if (When && Found && (!Iteration || Facts.Dominators.dominates(Iteration, &I)))
          Parts = partsOf(*Found);
        if (When && !Parts.empty())
          Summaries.push_back({&I, *When, Parts});
        else
          IsComplete &= &I == Iteration || !mayHideMarkers(I);
      }
    }
    return {Summaries, IsComplete};
  }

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

  // None, if the marker has no summary.
  [[nodiscard]] SmallVector<const SCEV *> partsOf(const Marker &Inner) const {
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
      return {};
    return Parts;
  }

  void emit(const Summary &Planned) {
    const ArrayRef<const SCEV *> Parts = Planned.Parts;
    const auto Shape = cast<ConstantInt>(Planned.Call->getOperand(1))->getZExtValue();
    for (Instruction *Place : Places) {
      const auto Expand = [&](const SCEV *Part) { return expand(Part, Place); };
      Marker Outer{
          Expand(Parts[0]), static_cast<shape>(Shape) | FLAG_SUMMARY, Expand(Parts[2]), {}};
      for (size_t Next = 3; Next < Parts.size(); Next += 2)
        Outer.Dimensions.push_back({Expand(Parts[Next]), Expand(Parts[Next + 1])});
      Outer.Dimensions.push_back({Expand(Parts[1]), timesRun(Planned.When, Place)});
      IRBuilder<> Builder(Place);
      Builder.SetCurrentDebugLocation(Planned.Call->getDebugLoc());
      if (Iteration)
        Outer.emitByIteration(Builder, FirstNumber);
      else
        Outer.emit(Builder);
    }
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
  Instruction *Iteration = nullptr;        // The call that begins each iteration of an OpenMP loop.
  const SCEVAddRecExpr *Numbers = nullptr; // What it is told.
  Value *FirstNumber = nullptr;
};

} // namespace

void summariseLoops(Function &F, FunctionAnalysisManager &Analyses) {
  LoopInfo &Loops = Analyses.getResult<LoopAnalysis>(F);
  if (Loops.empty() || mayContainIrreducibleControl(F, &Loops))
    return;
  const FunctionFacts Facts{Analyses.getResult<DominatorTreeAnalysis>(F), Loops,
                            Analyses.getResult<ScalarEvolutionAnalysis>(F)};
  const SmallVector<Loop *, 4> OuterFirst = Loops.getLoopsInPreorder();
  for (Loop *L : reverse(OuterFirst))
    LoopSummariser(*L, Facts).run();
}

} // namespace offspan
