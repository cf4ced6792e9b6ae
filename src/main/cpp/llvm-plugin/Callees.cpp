#include "Callees.h"

#include "llvm/Analysis/ValueTracking.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"

using namespace llvm;

namespace offspan {
namespace {

constexpr unsigned DeepestCall = 32;

// A function like `sqrt`, of which nothing is known before optimisation.
bool isArithmetic(const CallBase &Call) {
  return !Call.arg_empty() &&
         all_of(Call.args(), [](const Use &Each) { return Each->getType()->isFloatingPointTy(); });
}

Dependence dependenceOfRuntime(StringRef Name) {
  if (Name.starts_with("__kmpc_dispatch_next") || Name == "__kmpc_global_thread_num")
    return Dependence::None;
  return Name.starts_with("__kmpc_mas") || Name == "__kmpc_single" ||
                 Name.contains("threadprivate") || Name.contains("get_th_data")
             ? Dependence::Varies
             : Dependence::Unknown;
}

} // namespace

bool isBookkeepingCall(const CallBase &Call) {
  const auto *Loaded = dyn_cast<LoadInst>(Call.getCalledOperand());
  const StringRef Name = Call.getCalledOperand()->getName();
  return Loaded ? Loaded->getPointerOperand()->getName().starts_with(".copy_fn.")
                : Name.starts_with("__kmpc_") && !Name.contains("fork");
}

bool isThreadLocal(const Value *Thing) {
  const auto *Global = dyn_cast<GlobalValue>(Thing->stripInBoundsOffsets());
  return Global && Global->isThreadLocal();
}

Callees::Effect Callees::of(const CallBase &Call) {
  const Function *Callee = Call.getCalledFunction();
  if (Callee && isBookkeepingCall(Call))
    return {dependenceOfRuntime(Callee->getName()), false};
  if (!Callee)
    return {Dependence::Unknown, true};
  if (isa<IntrinsicInst>(Call))
    return {Dependence::None, isa<MemIntrinsic>(Call)};
  if (!Callee->isDeclaration())
    return ofBody(*Callee);
  if (isArithmetic(Call))
    return {Dependence::None, false};
  const Dependence Result = dependenceOfCall(Callee->getName().str());
  return {Result, Result == Dependence::Unknown};
}

Callees::Effect Callees::ofBody(const Function &F) {
  // While its body is being read, as in a recursion, a function may do anything.
  if (const auto [Entry, IsNew] = Known.try_emplace(&F, Effect{Dependence::Unknown, true});
      !IsNew || Depth == DeepestCall)
    return Entry->second;
  ++Depth;
  Effect Sum{Dependence::None, false};
  for (const Instruction &I : instructions(F)) {
    // A failed assertion, as in libstdc++'s operator[], has no part in any call that returns.
    if (isa<UnreachableInst>(I.getParent()->getTerminator()))
      continue;
    Effect Own{Dependence::None, I.isAtomic()};
    if (any_of(I.operands(), isThreadLocal))
      Own.Result = Dependence::Varies;
    else if (const auto *Call = dyn_cast<CallBase>(&I))
      Own = isa<MemIntrinsic>(Call) && isa<AllocaInst>(getUnderlyingObject(Call->getArgOperand(0)))
                ? Own
                : of(*Call);
    else if (isa<StoreInst>(I))
      Own.Writes |= !isa<AllocaInst>(getUnderlyingObject(I.getOperand(1)));
    Sum = {std::max({Sum.Result, Own.Result, Own.Writes ? Dependence::Unknown : Dependence::None}),
           Sum.Writes || Own.Writes};
  }
  --Depth;
  return Known[&F] = Sum;
}

} // namespace offspan
