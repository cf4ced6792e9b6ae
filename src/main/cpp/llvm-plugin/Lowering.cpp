#include "Marker.h"
#include "Steps.h"

#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/EscapeEnumerator.h"

#include <cstddef>

using namespace llvm;

namespace offspan {
namespace {

// The slots that a call of a function is given on entry, one for each of its accesses.
struct Window {
  Value *Slots;
  Value *FirstKey;
};

// A call of the recorder belongs to no line, but needs a location in a function that has them.
void locateAtFunction(IRBuilder<> &Builder, const Function &F) {
  if (DISubprogram *Scope = F.getSubprogram(); Scope && !Builder.getCurrentDebugLocation())
    Builder.SetCurrentDebugLocation(DILocation::get(F.getContext(), 0, 0, Scope));
}

// An exception leaves a function too. Fortran has none, though flang does not say so.
Window reportFrame(Function &F, bool WithWindow) {
  EscapeEnumerator Exits(F, "offspan.unwind", !isFortran(*F.getParent()));
  while (IRBuilder<> *AtExit = Exits.Next()) {
    locateAtFunction(*AtExit, F);
    callHook(*AtExit, "__tsan_func_exit", AtExit->getVoidTy());
  }
  BasicBlock &Entry = F.getEntryBlock();
  IRBuilder<> Builder(&Entry, Entry.getFirstNonPHIOrDbgOrAlloca());
  Builder.SetCurrentDebugLocation({});
  locateAtFunction(Builder, F);
  Value *Caller = Builder.CreateIntrinsic(Intrinsic::returnaddress, {}, {Builder.getInt32(0)});
  if (!WithWindow) {
    callHook(Builder, "__offspan_enter_llvm", Builder.getVoidTy(), {Caller});
    return {};
  }
  Value *Both = callHook(Builder, "__offspan_enter_window",
                         StructType::get(Builder.getPtrTy(), Builder.getInt64Ty()), {Caller});
  return {Builder.CreateExtractValue(Both, 0), Builder.CreateExtractValue(Both, 1)};
}

// if (slot->key == key && (slot->next == address || slot->next == address + slot->stride))
//   slot->next = address + slot->stride;
// else
//   miss(address, shape, key);
//
// That takes one branch, since whether an address repeats is often hard to predict. The recorder
// changes slots behind the optimiser's back, so each use of one is volatile.
void checkInLine(Instruction &At, const Marker &Access, const Window &Own, uint64_t Index) {
  IRBuilder<> Builder(&At);
  Type *Long = Builder.getInt64Ty();
  const auto Field = [&](size_t Offset) {
    return Builder.CreateConstGEP1_64(Builder.getInt8Ty(), Own.Slots,
                                      Index * sizeof(slot) + Offset);
  };
  const auto Read = [&](size_t Offset) { return Builder.CreateLoad(Long, Field(Offset), true); };
  MDNode *Likely = MDBuilder(At.getContext()).createBranchWeights(2000, 1);

  Value *Key = Builder.CreateAdd(Own.FirstKey, Builder.getInt64(Index * KEY_STEP));
  Value *Address = Builder.CreatePtrToInt(Access.Address, Long);
  Value *After = Builder.CreateAdd(Address, Read(offsetof(slot, stride)));
  Value *Next = Read(offsetof(slot, next));
  Value *Wrong = Builder.CreateOr(Builder.CreateXor(Read(offsetof(slot, key)), Key),
                                  Builder.CreateBinaryIntrinsic(Intrinsic::umin,
                                                                Builder.CreateXor(Next, Address),
                                                                Builder.CreateXor(Next, After)));
  Instruction *Hit = nullptr;
  Instruction *Miss = nullptr;
  SplitBlockAndInsertIfThenElse(Builder.CreateIsNull(Wrong), &At, &Hit, &Miss, Likely);

  Builder.SetInsertPoint(Hit);
  Builder.CreateStore(After, Field(offsetof(slot, next)), true);
  Builder.SetInsertPoint(Miss);
  callHook(Builder, "__offspan_miss", Builder.getVoidTy(),
           {Access.Address, Builder.getInt32(Access.Shape), Key});
}

// Ranges and summaries are calls of the recorder as they stand.
SmallVector<std::pair<Instruction *, Marker>, 0> scalarMarkers(Function &F) {
  SmallVector<std::pair<Instruction *, Marker>, 0> Scalars;
  for (Instruction &I : instructions(F))
    if (const std::optional<Marker> Found = Marker::of(I); Found && Found->isScalar())
      Scalars.emplace_back(&I, *Found);
  return Scalars;
}

} // namespace

void lowerMarkers(Function &F, bool InLine) {
  if (none_of(instructions(F), [](const Instruction &I) {
        return isa<CallBase>(I) && (!isa<IntrinsicInst>(I) || isa<MemIntrinsic>(I));
      }))
    return;
  // Within an iteration the recorder must see every access, even one that it has predicted.
  InLine &= none_of(instructions(F), [](const Instruction &I) { return callsHook(I, LoopHook); });
  const Window Own = reportFrame(F, InLine && !scalarMarkers(F).empty());
  uint64_t Index = 0;
  for (const auto &[Call, Access] : scalarMarkers(F)) {
    if (InLine && Index < WINDOW_SLOTS) {
      checkInLine(*Call, Access, Own, Index++);
    } else {
      IRBuilder<> Builder(Call);
      callHook(Builder, "__offspan_access", Builder.getVoidTy(),
               {Access.Address, Builder.getInt32(Access.Shape)});
    }
    Call->eraseFromParent();
  }
}

} // namespace offspan
