// Lanes run one after the other on the same private variables, which lie in the frame of their
// function among those that they share. So the recorder passes over all of that frame but the
// variables that are named to it here.
#include "Marker.h"
#include "OpenMPLoop.h"
#include "Steps.h"
#include "Visibility.h"

#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"

using namespace llvm;

namespace offspan {
namespace {

// Whether a store adds to or subtracts from what its variable held.
bool counts(const StoreInst &Store) {
  const auto *Sum = dyn_cast<BinaryOperator>(Store.getValueOperand());
  const auto *Old = Sum ? dyn_cast<LoadInst>(Sum->getOperand(0)) : nullptr;
  return Old && Old->getPointerOperand() == Store.getPointerOperand() &&
         (Sum->getOpcode() == Instruction::Add || Sum->getOpcode() == Instruction::Sub);
}

// A scalar that lanes only read cannot race. Nor does the counter of an inner loop, which each lane
// sets before it counts, and which every compiler makes private.
bool mayBeRacedOn(const AllocaInst &Variable, const Loop &L) {
  bool Sets = false;
  bool Counts = false;
  for (const User *Each : Variable.users()) {
    if (!L.contains(cast<Instruction>(Each)) || isa<LoadInst>(Each))
      continue;
    const auto *Store = dyn_cast<StoreInst>(Each);
    if (!Store || Store->getPointerOperand() != &Variable)
      return true;
    (counts(*Store) ? Counts : Sets) = true;
  }
  return Sets != Counts;
}

// clang allocates variables in the order of their declarations, and the construct starts with its
// counter. In flang's code, a private variable is one that nothing uses before the loop.
bool isFromOutside(const AllocaInst &Variable, const OpenMPLoop &Simd,
                   const DominatorTree &Dominators) {
  if (!Dominators.dominates(&Variable, Simd.Start))
    return false;
  if (const auto *Counter = dyn_cast<AllocaInst>(Simd.Counter))
    return !Variable.isStaticAlloca() || Variable.comesBefore(Counter);
  return any_of(Variable.users(), [&](const User *Each) {
    return !Simd.Iterations->contains(cast<Instruction>(Each)) &&
           !Dominators.dominates(Simd.Start, cast<Instruction>(Each));
  });
}

} // namespace

void markSharedByLanes(const OpenMPLoop &Simd, const DominatorTree &Dominators,
                       IRBuilder<> &Builder) {
  Function &F = *Simd.Start->getFunction();
  // The frame of a caller is shared by all lanes, and must not become part of this one.
  if (!F.hasFnAttribute(Attribute::AlwaysInline))
    F.addFnAttr(Attribute::NoInline);

  Visibility Visible;
  SmallVector<AllocaInst *> Shared;
  for (Instruction &I : instructions(F))
    if (auto *Variable = dyn_cast<AllocaInst>(&I);
        Variable && !Variable->getName().starts_with(".") &&
        isFromOutside(*Variable, Simd, Dominators) &&
        (mayBeRacedOn(*Variable, *Simd.Iterations) ||
         (Visible.escapes(Variable) && none_of(Variable->users(), [&](const User *Each) {
            return Simd.Iterations->contains(cast<Instruction>(Each));
          }))))
      Shared.push_back(Variable);

  for (AllocaInst *Variable : Shared) {
    // Once its lifetime is over, a private variable could be given its place.
    for (User *Each : make_early_inc_range(Variable->users()))
      if (auto *Border = dyn_cast<IntrinsicInst>(Each); Border && Border->isLifetimeStartOrEnd())
        Border->eraseFromParent();
    const uint64_t Each =
        F.getParent()->getDataLayout().getTypeAllocSize(Variable->getAllocatedType());
    Value *Count = Builder.CreateZExtOrTrunc(Variable->getArraySize(), Builder.getInt64Ty());
    callHook(Builder, "__offspan_lanes_share", Builder.getVoidTy(),
             {Variable, Builder.CreateMul(Count, Builder.getInt64(Each))});
  }
}

} // namespace offspan
