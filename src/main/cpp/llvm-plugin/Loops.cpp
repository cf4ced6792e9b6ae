#include "Loops.h"

#include "Marker.h"

#include "llvm/Analysis/ScalarEvolutionExpressions.h"

using namespace llvm;

namespace offspan {

bool canReportAtExits(const Loop &L, const Instruction *Iteration) {
  const auto EndsSegment = [&](const Instruction &I) {
    return &I != Iteration && mayEndSegment(I);
  };
  SmallVector<BasicBlock *, MostExits> Exits;
  L.getUniqueExitBlocks(Exits);
  return L.isLoopSimplifyForm() && !Exits.empty() && Exits.size() <= MostExits &&
         none_of(L.blocks(), [&](const BasicBlock *Block) { return any_of(*Block, EndsSegment); });
}

bool maySpin(const Loop &L, ScalarEvolution &Evolution) {
  const auto IsCounter = [&](Value *Operand) {
    const auto *Steps = dyn_cast<SCEVAddRecExpr>(Evolution.getSCEV(Operand));
    return Steps && Steps->getLoop() == &L;
  };
  SmallVector<BasicBlock *, MostExits> Exiting;
  L.getExitingBlocks(Exiting);
  return !Evolution.hasLoopInvariantBackedgeTakenCount(&L) &&
         none_of(Exiting, [&](BasicBlock *Block) {
           auto *Test = dyn_cast<ICmpInst>(Block->getTerminator()->getOperand(0));
           return Test && Test->getOperand(0)->getType()->isIntOrPtrTy() &&
                  any_of(Test->operands(), IsCounter);
         });
}

} // namespace offspan
