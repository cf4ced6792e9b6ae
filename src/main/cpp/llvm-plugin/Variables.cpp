#include "Variables.h"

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

bool isPrivateToTask(const Value *Variable) {
  return isa<AllocaInst>(Variable) && Variable->getName().starts_with(".") &&
         Variable->getName().contains(".ptr.addr");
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
  const auto *Load = dyn_cast<LoadInst>(Address);
  if (!Load)
    return {reinterpret_cast<std::uintptr_t>(Address)};
  if (const Argument *Parameter = spilledParameter(Load->getPointerOperand()))
    return accessPathOf(Parameter);
  Path = accessPathOf(Load->getPointerOperand());
  Path.push_back(Dereference);
  return Path;
}

} // namespace

bool isBookkeepingCall(const CallBase &Call) {
  const auto *Loaded = dyn_cast<LoadInst>(Call.getCalledOperand());
  const StringRef Name = Call.getCalledOperand()->getName();
  return Loaded ? Loaded->getPointerOperand()->getName().starts_with(".copy_fn.")
                : Name.starts_with("__kmpc_") && !Name.contains("fork");
}

const Argument *spilledParameter(const Value *Variable) {
  if (!isa<AllocaInst>(Variable))
    return nullptr;
  const Argument *Found = nullptr;
  for (const User *Each : Variable->users()) {
    if (isa<LoadInst>(Each))
      continue;
    if (Found || !isa<StoreInst>(Each) || !isa<Argument>(Each->getOperand(0)))
      return nullptr;
    Found = cast<Argument>(Each->getOperand(0));
  }
  return Found;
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

bool liesInTask(const Value *Address) {
  const Value *Variable = privateVariableAt(Address);
  return Variable && isPrivateToTask(Variable);
}

Place placeAt(const Value *Address) { return {privateVariableAt(Address), accessPathOf(Address)}; }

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
