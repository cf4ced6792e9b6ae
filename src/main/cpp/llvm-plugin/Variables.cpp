#include "Variables.h"

#include "Callees.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/IR/GetElementPtrTypeIterator.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Operator.h"

using namespace llvm;

namespace offspan {
namespace {

// The private variables that an instruction may read, or may write.
SmallVector<const Value *, 2> variablesOf(const Instruction &I, bool Written) {
  SmallVector<const Value *, 2> Addresses;
  if (isa<LoadInst>(I) && !Written)
    Addresses.push_back(I.getOperand(0));
  else if (isa<StoreInst>(I) && Written)
    Addresses.push_back(I.getOperand(1));
  else if (const auto *Copy = dyn_cast<MemIntrinsic>(&I))
    Addresses.push_back(Copy->getArgOperand(Written ? 0 : 1));
  else if (const auto *Call = dyn_cast<CallBase>(&I);
           Call && !isa<IntrinsicInst>(I) && !isBookkeepingCall(*Call))
    Addresses.append(Call->arg_begin(), Call->arg_end());
  SmallVector<const Value *, 2> Variables;
  for (const Value *Address : Addresses)
    if (const Value *Variable = privateVariableAt(Address))
      Variables.push_back(Variable);
  return Variables;
}

// Whether an iteration may read a variable before it has given all of it a value.
bool isReadFirst(const Value *Variable, const OpenMPLoop &Own) {
  SmallSetVector<const BasicBlock *, 16> Reached;
  Reached.insert(Own.Body);
  for (size_t Next = 0; Next < Reached.size(); ++Next) {
    const BasicBlock *Block = Reached[Next];
    const auto First = find_if(*Block, [&](const Instruction &I) {
      return is_contained(variablesOf(I, false), Variable) ||
             (isa<StoreInst>(I) && !isa<GEPOperator>(I.getOperand(1)) &&
              privateVariableAt(I.getOperand(1)) == Variable);
    });
    if (First != Block->end() && !isa<StoreInst>(*First))
      return true;
    for (const BasicBlock *Following : successors(Block))
      if (First == Block->end() && Own.Iterations->contains(Following))
        Reached.insert(Following);
  }
  return false;
}

} // namespace

bool isPrivateToTask(const Value *Variable) {
  return isa<AllocaInst>(Variable) && Variable->getName().starts_with(".") &&
         Variable->getName().contains(".ptr.addr");
}

const Value *privateVariableAt(const Value *Address) {
  while (isa<GEPOperator>(Address))
    Address = cast<GEPOperator>(Address)->getPointerOperand();
  if (const auto *Load = dyn_cast<LoadInst>(Address))
    return isPrivateToTask(Load->getPointerOperand()) ? Load->getPointerOperand() : nullptr;
  const auto *Parameter = dyn_cast<Argument>(Address);
  return (isa<AllocaInst>(Address) && !isPrivateToTask(Address)) ||
                 (Parameter && Parameter->hasByValAttr())
             ? Address
             : nullptr;
}

AccessPath accessPathOf(const Value *Address) {
  AccessPath Path;
  if (const auto *Step = dyn_cast<GEPOperator>(Address)) {
    Path = accessPathOf(Step->getPointerOperand());
    for (auto Index = gep_type_begin(Step); Index != gep_type_end(Step); ++Index)
      if (Index.isStruct())
        Path.push_back(1 + cast<ConstantInt>(Index.getOperand())->getZExtValue());
    return Path;
  }
  // A function such as `operator[]` returns a pointer into its first argument.
  const auto *Call = dyn_cast<CallBase>(Address);
  if (!isa<LoadInst>(Address) &&
      !(Call && !Call->arg_empty() && Call->getArgOperand(0)->getType()->isPointerTy()))
    return {reinterpret_cast<std::uintptr_t>(Address)};
  Path = accessPathOf(cast<User>(Address)->getOperand(0));
  Path.push_back(Dereference);
  return Path;
}

// A variable that starts without a value cannot tell an iteration that it is not the first.
SmallVector<const Value *> carriedVariables(const OpenMPLoop &Own) {
  SmallSetVector<const Value *, 16> Inside;
  SmallPtrSet<const Value *, 16> Outside;
  for (const Instruction &I : instructions(*Own.Start->getFunction())) {
    for (const Value *Variable : variablesOf(I, true)) {
      if (Own.Iterations->contains(&I))
        Inside.insert(Variable);
      else
        Outside.insert(Variable);
    }
  }
  SmallVector<const Value *> Carried;
  for (const Value *Variable : Inside)
    if (Variable != Own.Counter && (Outside.contains(Variable) || isPrivateToTask(Variable)) &&
        isReadFirst(Variable, Own))
      Carried.push_back(Variable);
  return Carried;
}

} // namespace offspan
