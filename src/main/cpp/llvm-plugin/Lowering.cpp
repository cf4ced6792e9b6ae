// Optimised code asks first whether the recorder wants to hear of what it does, and so runs at
// nearly its plain speed where nothing is recorded. Other code just calls the recorder.
#include "Lists.h"
#include "Steps.h"
#include "Versions.h"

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

constexpr StringLiteral ExitHook = "__tsan_func_exit";
constexpr size_t CacheLine = 64;

// An exception leaves a function too. Fortran has none, though flang does not say so.
void reportExits(Function &F) {
  EscapeEnumerator Exits(F, "offspan.unwind", !isFortran(*F.getParent()));
  while (IRBuilder<> *AtExit = Exits.Next()) {
    locateAtFunction(*AtExit, F);
    callHook(*AtExit, ExitHook, AtExit->getVoidTy());
  }
}

// Returns the function's lists and their key.
Value *reportEntry(IRBuilder<> &Builder, size_t Lists) {
  Value *Caller = Builder.CreateIntrinsic(Intrinsic::returnaddress, {}, {Builder.getInt32(0)});
  return callHook(Builder, "__offspan_enter_llvm",
                  StructType::get(Builder.getPtrTy(), Builder.getInt64Ty()),
                  {Caller, Builder.getInt32(Lists)});
}

// Ranges and summaries are calls of the recorder as they stand.
void callForScalars(Function &F) {
  for (Instruction &I : make_early_inc_range(instructions(F))) {
    if (const std::optional<Marker> Access = Marker::of(I); Access && Access->isScalar()) {
      IRBuilder<> Builder(&I);
      callHook(Builder, "__offspan_access", Builder.getVoidTy(),
               {Access->Address, Builder.getInt32(Access->Shape)});
      I.eraseFromParent();
    }
  }
}

// Whether a call may fork, join or pass a barrier. A function without one needs no frame in a gap.
bool mayBeginBatch(const Instruction &I) {
  const auto *Call = dyn_cast<CallBase>(&I);
  if (!Call || isa<IntrinsicInst>(I) || Call->isInlineAsm() || Call->doesNotReturn() ||
      Call->doesNotAccessMemory() || setsOnlyErrno(*Call))
    return false;
  const Value *Callee = Call->getCalledOperand();
  return Callee != I.getFunction() && !Callee->getName().starts_with("__offspan_") &&
         !Callee->getName().starts_with("__tsan_atomic");
}

bool callsLoopHook(const Instruction &I) {
  return callsHook(I, LoopHook) || callsHook(I, "__offspan_loop_end") ||
         callsHook(I, "__offspan_lanes_share") || callsHook(I, IterationHook) ||
         callsHook(I, LaneHook);
}

class InLineLowering {
public:
  // Takes a builder at the function's entry.
  InLineLowering(Function &F, IRBuilder<> &Builder)
      : F(F), Builder(Builder), Groups(groupsIn(F)), Own(Builder) {
    if (Groups.size() > FUNCTION_LISTS)
      Groups.resize(FUNCTION_LISTS);
  }

  void run(bool NeedsFrameInGaps) {
    SmallVector<Instruction *> Calls;
    for (Instruction &I : instructions(F))
      if (callsLoopHook(I) || callsHook(I, ExitHook))
        Calls.push_back(&I);
    enter(NeedsFrameInGaps ? WANTS_CALLS : WANTS_ACCESSES);
    lowerGroups();
    for (Instruction *Call : Calls)
      guard(*Call);
  }

private:
  void enter(wants Level) {
    auto *Idle = cast<GlobalVariable>(
        F.getParent()->getOrInsertGlobal("__offspan_idle", ArrayType::get(Builder.getInt8Ty(), 0)));
    Idle->setVisibility(GlobalValue::HiddenVisibility);
    Instruction *Rest = &*Builder.GetInsertPoint();
    BasicBlock *Before = Builder.GetInsertBlock();
    Own.enterIfWantsMore(Builder, Builder.getInt8(static_cast<uint8_t>(Level - 1)));
    Value *Window = reportEntry(Builder, Groups.size());
    const auto Choose = [&](unsigned Index, Value *Otherwise) {
      PHINode *Either = IRBuilder<>(Rest).CreatePHI(Otherwise->getType(), 2);
      Either->addIncoming(Builder.CreateExtractValue(Window, Index), Builder.GetInsertBlock());
      Either->addIncoming(Otherwise, Before);
      return Either;
    };
    Lists = Choose(0, Idle);
    Key = Choose(1, Builder.getInt64(0));
  }

  // The gates share no cache line with what the program writes.
  GlobalVariable *makeGates() {
    auto *Bytes = ArrayType::get(Builder.getInt8Ty(), alignTo(Groups.size(), CacheLine));
    auto *Gates = new GlobalVariable(*F.getParent(), Bytes, false, GlobalValue::PrivateLinkage,
                                     Constant::getNullValue(Bytes), "offspan.gates");
    Gates->setAlignment(Align(CacheLine));
    return Gates;
  }

  void lowerGroups() {
    GlobalVariable *Gates = Groups.empty() ? nullptr : makeGates();
    for (size_t Index = 0; Index < Groups.size(); ++Index) {
      const Group &Each = Groups[Index];
      Builder.SetInsertPoint(Each.Calls.back()->getNextNode());
      Builder.SetCurrentDebugLocation(Each.Calls.back()->getDebugLoc());
      Value *Gate = Builder.CreateConstGEP1_64(Builder.getInt8Ty(), Gates, Index);
      Own.enterIfWantsMore(Builder, Builder.CreateLoad(Builder.getInt8Ty(), Gate));
      if (Each.Row.columns.empty()) {
        for (CallInst *Call : Each.Calls)
          moveBefore(*Call, *Builder.GetInsertPoint());
        callHook(Builder, "__offspan_reported", Builder.getVoidTy(), {Gate});
      } else {
        Value *List = Builder.CreateConstGEP1_64(Builder.getInt8Ty(), Lists, Index * LIST_BYTES);
        addRow(Builder, Each, Own, List, Key, Gate);
      }
    }
  }

  void guard(Instruction &Call) {
    Builder.SetInsertPoint(&Call);
    if (callsHook(Call, ExitHook)) {
      moveBefore(Call, *SplitBlockAndInsertIfThen(Builder.CreateIsNotNull(Key), &Call, false));
      return;
    }
    Own.enterIfWantsMore(Builder, Builder.getInt8(WANTS_PLACES));
    Instruction *Place = &*Builder.GetInsertPoint();
    if (callsHook(Call, IterationHook) || callsHook(Call, LaneHook)) {
      Value *Number = Call.getOperand(0);
      Value *Steps = Builder.CreateSub(Number, Own.load(Builder, offsetof(progress, iteration)));
      Instruction *Counts = nullptr;
      SplitBlockAndInsertIfThenElse(
          Builder.CreateICmpULT(Steps, Own.load(Builder, offsetof(progress, room))), Place, &Counts,
          &Place, MDBuilder(F.getContext()).createBranchWeights(100, 1));
      Builder.SetInsertPoint(Counts);
      Own.store(Builder, offsetof(progress, iteration), Number);
    }
    moveBefore(Call, *Place);
  }

  Function &F;
  IRBuilder<> &Builder;
  std::vector<Group> Groups; // In a huge function, the later ones stay calls.
  Progress Own;
  Value *Lists = nullptr;
  Value *Key = nullptr;
};

} // namespace

void lowerMarkers(Function &F, bool InLine) {
  if (none_of(instructions(F), [](const Instruction &I) {
        return isa<CallBase>(I) && (!isa<IntrinsicInst>(I) || isa<MemIntrinsic>(I));
      }))
    return;
  const bool NeedsFrameInGaps = any_of(instructions(F), mayBeginBatch);
  reportExits(F);
  IRBuilder<> Builder(F.getContext());
  moveToEntry(Builder, F);
  if (InLine)
    InLineLowering(F, Builder).run(NeedsFrameInGaps);
  else
    reportEntry(Builder, 0);
  callForScalars(F);
}

} // namespace offspan
