// Lanes run one after the other on the same private variables. So a loop is marked only if none of
// those can show in the trace, and if the order of its instructions is that of their execution.
#include "Marker.h"
#include "Steps.h"
#include "Visibility.h"

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"

using namespace llvm;

namespace offspan {
namespace {

constexpr int MostLanes = 16;

// The variable in which clang counts the iterations of an `omp simd` loop.
AllocaInst *counterOf(const Loop &L) {
  const auto *Test = dyn_cast<LoadInst>(&L.getHeader()->front());
  auto *Counter = Test ? dyn_cast<AllocaInst>(Test->getOperand(0)) : nullptr;
  return Counter && Counter->getName().starts_with(".omp.iv") &&
                 getBooleanLoopAttribute(&L, "llvm.loop.vectorize.enable")
             ? Counter
             : nullptr;
}

// A combined construct, known by its upper bound, may keep its private variables elsewhere.
bool isPlainInLane(const Instruction &I) {
  if (isa<CallBase>(I))
    return isa<IntrinsicInst>(I) && !isa<MemIntrinsic>(I) && !I.getType()->isPointerTy();
  return !(isa<PHINode, SelectInst>(I) && I.getType()->isPointerTy()) &&
         none_of(I.operands(), [](const Value *Operand) {
           return Operand->getName().starts_with(".omp.ub") ||
                  Operand->getName().starts_with(".omp.comb.ub");
         });
}

class SimdLoop {
public:
  SimdLoop(Loop &L, AllocaInst &Counter) : L(L) {
    // Variables of a fixed size are all allocated on entry, in the order of their declarations.
    // The construct starts by setting its counter.
    bool IsDeclared = false;
    bool HasStarted = false;
    for (Instruction &I : instructions(*Counter.getFunction())) {
      if (I.getParent() == L.getExitBlock())
        break;
      IsDeclared |= &I == &Counter;
      HasStarted |= is_contained(I.operands(), &Counter);
      if (HasStarted)
        Construct.insert(&I);
      if (auto *Variable = dyn_cast<AllocaInst>(&I))
        ((Variable->isStaticAlloca() ? IsDeclared : HasStarted) ? Later : Earlier)
            .push_back(Variable);
    }
  }

  [[nodiscard]] bool canBeMarked() const {
    Visibility Visible;
    const auto IsInConstruct = [&](const User *Each) { return Construct.contains(Each); };
    return L.isInnermost() && L.getExitBlock() && L.getLoopPreheader() &&
           all_of(L.blocks(), [](BasicBlock *Block) { return all_of(*Block, isPlainInLane); }) &&
           none_of(Later, [&](const AllocaInst *Variable) {
             return any_of(Variable->users(), IsInConstruct) && Visible.escapes(Variable);
           });
  }

  void mark(int Lanes) const {
    IRBuilder<> Builder(L.getLoopPreheader()->getTerminator());
    const DebugLoc Place = L.getHeader()->front().getDebugLoc();
    Builder.SetCurrentDebugLocation(Place);
    // The function's own arrays are made to escape, or else they would get no markers.
    for (AllocaInst *Variable : Earlier)
      if (any_of(Variable->users(), [&](const User *Each) {
            return isa<GetElementPtrInst>(Each) && L.contains(cast<Instruction>(Each));
          }))
        callHook(Builder, "__offspan_simd_shares", Builder.getVoidTy(), {Variable});
    callHook(Builder, "__offspan_simd_begin", Builder.getVoidTy(), {Builder.getInt32(Lanes)});
    for (BasicBlock *Next : successors(L.getHeader())) {
      Builder.SetInsertPoint(Next, Next->getFirstInsertionPt());
      Builder.SetCurrentDebugLocation(Place);
      callHook(Builder, L.contains(Next) ? "__offspan_simd_lane" : "__offspan_simd_end",
               Builder.getVoidTy());
    }
  }

private:
  Loop &L;
  SmallPtrSet<const User *, 32> Construct;
  SmallVector<AllocaInst *> Earlier;
  SmallVector<AllocaInst *> Later;
};

} // namespace

void markLanes(Function &F) {
  const DominatorTree Dominators(F);
  const LoopInfo Loops(Dominators);
  for (Loop *L : Loops.getLoopsInPreorder()) {
    AllocaInst *Counter = counterOf(*L);
    const int Lanes =
        std::min(MostLanes, getIntLoopAttribute(L, "llvm.loop.vectorize.width", MostLanes));
    if (!Counter || Lanes < 2)
      continue;
    const SimdLoop Found(*L, *Counter);
    if (Found.canBeMarked())
      Found.mark(Lanes);
  }
}

} // namespace offspan
