#include "Updates.h"

#include "Marker.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"

using namespace llvm;

namespace offspan {
namespace {

// These bound the cost in huge functions.
constexpr unsigned MostValuesFollowed = 256;
constexpr unsigned DeepestComparison = 24;

bool computes(const Instruction &I) {
  return isa<BinaryOperator, UnaryOperator, CastInst, CmpInst, SelectInst, GetElementPtrInst,
             ExtractElementInst, InsertElementInst, ShuffleVectorInst, ExtractValueInst,
             InsertValueInst>(I) ||
         (isa<IntrinsicInst>(I) && !I.getType()->isVoidTy());
}

} // namespace

Updates::Updates(const Function &F) {
  Position Now{0, 0};
  for (const Instruction &I : instructions(F)) {
    Now.Breaks += I.isTerminator() || mayEndSegment(I) ? 1 : 0;
    Positions[&I] = Now;
    Now.Stores += isa<StoreInst>(I) ? 1 : 0;
  }
  for (const Instruction &I : instructions(F))
    if (const auto *Load = dyn_cast<LoadInst>(&I); Load && !Load->isAtomic())
      Uses[Load] = follow(*Load);
}

Updates::Use Updates::follow(const LoadInst &Load) {
  SmallSetVector<const Instruction *, 16> Values;
  Values.insert(&Load);
  bool Observes = false;
  bool GoesBack = false;
  bool AtOnce = false;
  for (size_t Next = 0; Next < Values.size(); ++Next) {
    if (Next == MostValuesFollowed)
      return Use::Observes;
    const Instruction *Derived = Values[Next];
    for (const User *Each : Derived->users()) {
      const auto *Store = dyn_cast<StoreInst>(Each);
      if (Store && Store->getValueOperand() == Derived && writesBack(*Store, Load)) {
        Stores.insert(Store);
        GoesBack = true;
        AtOnce |= Positions.lookup(Store).Breaks == Positions.lookup(&Load).Breaks;
      } else if (isa<PHINode>(Each) || computes(*cast<Instruction>(Each))) {
        Values.insert(cast<Instruction>(Each));
      } else {
        Observes = true;
      }
    }
  }
  if (Observes || !GoesBack)
    return Use::Observes;
  return AtOnce ? Use::Updates : Use::UpdatesLater;
}

bool Updates::writesBack(const StoreInst &Store, const LoadInst &Load) const {
  const DataLayout &Layout = Load.getModule()->getDataLayout();
  return !Store.isAtomic() &&
         Layout.getTypeStoreSize(Store.getValueOperand()->getType()) ==
             Layout.getTypeStoreSize(Load.getType()) &&
         areEqual(Store.getPointerOperand(), Load.getPointerOperand(), DeepestComparison);
}

// The front end works out the address in `a[i] = a[i] + 1` twice. Two values count as one if they
// are computed alike, with no store between the loads and calls that they come from.
bool Updates::areEqual(const Value *A, const Value *B, unsigned Depth) const {
  if (A == B)
    return true;
  const auto *First = dyn_cast<Instruction>(A);
  const auto *Second = dyn_cast<Instruction>(B);
  if (!First || !Second || Depth == 0 || !First->isSameOperationAs(Second))
    return false;
  if (!computes(*First) && (!isa<LoadInst, CallInst>(First) ||
                            Positions.lookup(First).Stores != Positions.lookup(Second).Stores))
    return false;
  return all_of(First->operands(), [&](const llvm::Use &Operand) {
    return areEqual(Operand, Second->getOperand(Operand.getOperandNo()), Depth - 1);
  });
}

} // namespace offspan
