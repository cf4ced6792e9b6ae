#include "Assembly.h"
#include "Directive.h"
#include "Marker.h"
#include "Steps.h"

#include "llvm/IR/InstIterator.h"

using namespace llvm;

namespace offspan {
namespace {

Value *orderOf(IRBuilder<> &Builder, AtomicOrdering Ordering) {
  return Builder.getInt32(static_cast<uint32_t>(toCABI(Ordering)));
}

Value *orderOf(IRBuilder<> &Builder, AtomicOrdering Ordering, const Instruction &Access) {
  return Builder.CreateOr(orderOf(Builder, Ordering),
                          Access.hasMetadata(IndependentOfThread) ? ORDER_INDEPENDENT : 0);
}

uint64_t bytesOf(const Instruction &At, Type *Accessed) {
  return At.getModule()->getDataLayout().getTypeStoreSize(Accessed);
}

// The operation stays as it is, between two calls.
void bracket(Instruction &Atomic, Value *Address, uint64_t Bytes, atomic_operation Operation,
             AtomicOrdering Ordering) {
  IRBuilder<> Builder(&Atomic);
  Value *Size = Builder.getInt32(static_cast<uint32_t>(Bytes));
  Value *Done = Builder.getInt32(Operation);
  Value *Order = orderOf(Builder, Ordering, Atomic);
  Value *Token = callHook(Builder, "__offspan_atomic_begin", Builder.getInt32Ty(),
                          {Address, Size, Done, Order});
  Builder.SetInsertPoint(Atomic.getNextNode());
  Builder.SetCurrentDebugLocation(Atomic.getDebugLoc());
  if (auto *Swap = dyn_cast<AtomicCmpXchgInst>(&Atomic)) {
    Value *Succeeded = Builder.CreateExtractValue(Swap, 1);
    Done = Builder.CreateSelect(Succeeded, Done, Builder.getInt32(ATOMIC_FAILED_UPDATE));
    Order = Builder.CreateSelect(Succeeded, Order,
                                 orderOf(Builder, Swap->getFailureOrdering(), Atomic));
  }
  callHook(Builder, "__offspan_atomic_end", Builder.getVoidTy(),
           {Address, Size, Done, Order, Token});
}

// The recorder performs a load itself, because it may have to repeat it.
void replaceLoad(LoadInst &Load) {
  IRBuilder<> Builder(&Load);
  const auto Bits = static_cast<unsigned>(8 * bytesOf(Load, Load.getType()));
  if (Bits > 128 || Load.getType()->getPrimitiveSizeInBits() % 8 != 0)
    return;
  Value *Loaded =
      callHook(Builder, "__tsan_atomic" + Twine(Bits) + "_load", Builder.getIntNTy(Bits),
               {Load.getPointerOperand(), orderOf(Builder, Load.getOrdering(), Load)});
  Load.replaceAllUsesWith(Builder.CreateBitOrPointerCast(Loaded, Load.getType()));
  Load.eraseFromParent();
}

void reportFence(Instruction &At, AtomicOrdering Ordering) {
  IRBuilder<> Builder(&At);
  callHook(Builder, "__tsan_atomic_thread_fence", Builder.getVoidTy(),
           {orderOf(Builder, Ordering)});
}

// clang gives the runtime no order with a flush, so that is read from the directive.
AtomicOrdering orderOfFlush(const Directive &Written) {
  if (Written.has("acquire"))
    return AtomicOrdering::Acquire;
  if (Written.has("release"))
    return AtomicOrdering::Release;
  return Written.has("acq_rel") ? AtomicOrdering::AcquireRelease
                                : AtomicOrdering::SequentiallyConsistent;
}

void markCall(CallInst &Call) {
  constexpr AtomicOrdering Strongest = AtomicOrdering::SequentiallyConsistent;
  if (Call.isInlineAsm()) {
    const Assembly Statement(Call);
    for (const Assembly::Operand &Cell : Statement.Locked)
      bracket(Call, Cell.Address, Cell.Bytes, ATOMIC_UPDATE, Strongest);
    if (Statement.Fences)
      reportFence(Call, Strongest);
  } else if (Call.getCalledOperand()->getName() == "llvm.x86.sse2.mfence") {
    reportFence(Call, Strongest);
  } else if (Call.getCalledOperand()->getName() == "__kmpc_flush") {
    reportFence(Call, orderOfFlush(Directive::at(Call.getDebugLoc())));
    Call.eraseFromParent();
  }
}

// flang 19 gives an atomic the location of the statement before its directive, and 22 that of the
// directive.
void relocateFortranAtomic(Instruction &I) {
  const DebugLoc Stale = I.getDebugLoc();
  if (!Stale || Directive::at(Stale, -1).has("atomic"))
    return;
  for (const int Below : {0, 1})
    if (Directive::at(Stale, Below).has("atomic"))
      I.setDebugLoc(DILocation::get(I.getContext(), Stale.getLine() + Below + 1, 0,
                                    Stale.getScope(), Stale.getInlinedAt()));
}

void markAtomic(Instruction &I) {
  if (isFortran(*I.getModule()))
    relocateFortranAtomic(I);
  if (auto *Fence = dyn_cast<FenceInst>(&I)) {
    if (Fence->getSyncScopeID() != SyncScope::SingleThread)
      reportFence(I, Fence->getOrdering());
  } else if (auto *Load = dyn_cast<LoadInst>(&I)) {
    replaceLoad(*Load);
  } else if (auto *Store = dyn_cast<StoreInst>(&I)) {
    bracket(I, Store->getPointerOperand(), bytesOf(I, Store->getValueOperand()->getType()),
            ATOMIC_STORE, Store->getOrdering());
  } else if (auto *Update = dyn_cast<AtomicRMWInst>(&I)) {
    bracket(I, Update->getPointerOperand(), bytesOf(I, Update->getType()), ATOMIC_UPDATE,
            Update->getOrdering());
  } else if (auto *Swap = dyn_cast<AtomicCmpXchgInst>(&I)) {
    bracket(I, Swap->getPointerOperand(), bytesOf(I, Swap->getNewValOperand()->getType()),
            ATOMIC_UPDATE, Swap->getSuccessOrdering());
  }
}

} // namespace

void markSynchronisation(Function &F) {
  SmallVector<Instruction *> Chosen;
  for (Instruction &I : instructions(F))
    if (I.isAtomic() || isa<CallInst>(I))
      Chosen.push_back(&I);
  for (Instruction *I : Chosen) {
    if (auto *Call = dyn_cast<CallInst>(I))
      markCall(*Call);
    else
      markAtomic(*I);
  }
}

} // namespace offspan
