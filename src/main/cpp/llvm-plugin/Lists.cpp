#include "Lists.h"

#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

#include <cstddef>

using namespace llvm;

namespace offspan {
namespace {

// Adds a marker to a group, and says whether there was room for it.
bool addMarker(Group &Own, CallInst &Call, const Marker &Access) {
  const DataLayout &Layout = Call.getModule()->getDataLayout();
  Type *Long = Type::getInt64Ty(Call.getContext());
  APInt Distance(Layout.getIndexTypeSizeInBits(Access.Address->getType()), 0);
  Value *Base = Access.Address->stripAndAccumulateConstantOffsets(Layout, Distance, true);
  auto *Fixed = dyn_cast<Constant>(Access.Address);
  const bool IsFixed = Fixed && !Fixed->isThreadDependent();

  RowLayout<Value *>::Operands Operands{IsFixed ? nullptr : Base,
                                        Access.isScalar() ? nullptr : Access.Bytes};
  unsigned Next = OPERAND_LOOPS;
  for (const Marker::Dimension &Each : Access.Dimensions) {
    Operands[Next++] = Each.Stride;
    Operands[Next++] = Each.Count;
  }
  if (!Own.Row.add(Operands))
    return false;
  Own.Calls.push_back(&Call);
  Own.Offsets.push_back(IsFixed ? ConstantExpr::getPtrToInt(Fixed, Long)
                                : ConstantInt::get(Long, Distance.getSExtValue(), true));
  return true;
}

MDNode *weights(IRBuilder<> &Builder, unsigned Taken, unsigned Otherwise) {
  return MDBuilder(Builder.getContext()).createBranchWeights(Taken, Otherwise);
}

// Where a row goes: `Tried`, unless `Fails` says that the code which `Otherwise` makes must say.
template <typename Maker>
Value *rowOr(IRBuilder<> &Builder, Value *Tried, Value *Fails, const Maker &Otherwise) {
  Instruction *Rest = &*Builder.GetInsertPoint();
  const DebugLoc Place = Builder.getCurrentDebugLocation();
  BasicBlock *Before = Builder.GetInsertBlock();
  Builder.SetInsertPoint(SplitBlockAndInsertIfThen(Fails, Rest, false, weights(Builder, 1, 100)));
  Builder.SetCurrentDebugLocation(Place);
  Value *Other = Otherwise();
  BasicBlock *After = Builder.GetInsertBlock();
  Builder.SetInsertPoint(Rest);
  Builder.SetCurrentDebugLocation(Place);
  PHINode *Row = Builder.CreatePHI(Builder.getPtrTy(), 2);
  Row->addIncoming(Tried, Before);
  Row->addIncoming(Other, After);
  return Row;
}

Value *describe(IRBuilder<> &Builder, const Group &Markers, Value *Gate) {
  for (size_t Index = 0; Index < Markers.Calls.size(); ++Index) {
    Builder.SetCurrentDebugLocation(Markers.Calls[Index]->getDebugLoc());
    callHook(Builder, "__offspan_describe", Builder.getVoidTy(),
             {Markers.Calls[Index]->getArgOperand(1), Builder.getInt32(Markers.Row.columns[Index]),
              Markers.Offsets[Index]});
  }
  return callHook(Builder, "__offspan_described", Builder.getPtrTy(), {Gate});
}

} // namespace

std::vector<Group> groupsIn(Function &F) {
  std::vector<Group> Groups;
  for (BasicBlock &Block : F) {
    bool IsOpen = false;
    for (Instruction &I : Block) {
      const std::optional<Marker> Access = Marker::of(I);
      const bool StaysCall = callsHook(I, LoopSummaryHook);
      if (!Access && !StaysCall) {
        IsOpen &= !isa<CallBase>(I) || isa<IntrinsicInst>(I);
        continue;
      }
      if (!IsOpen || Groups.back().Row.columns.empty() != StaysCall)
        Groups.emplace_back();
      IsOpen = true;
      if (!Access)
        Groups.back().Calls.push_back(cast<CallInst>(&I));
      else if (!addMarker(Groups.back(), cast<CallInst>(I), *Access))
        addMarker(Groups.emplace_back(), cast<CallInst>(I), *Access);
    }
  }
  return Groups;
}

Progress::Progress(IRBuilder<> &Builder) {
  Module &M = *Builder.GetInsertBlock()->getModule();
  auto *Variable = cast<GlobalVariable>(M.getOrInsertGlobal(
      "offspan_progress", ArrayType::get(Builder.getInt8Ty(), sizeof(progress))));
  Variable->setThreadLocalMode(GlobalValue::InitialExecTLSModel);
  Address = Builder.CreateThreadLocalAddress(Variable);
}

Value *Progress::load(IRBuilder<> &Builder, size_t Offset) const {
  Type *Field = Offset == offsetof(progress, wants) ? Builder.getInt8Ty() : Builder.getInt64Ty();
  return Builder.CreateLoad(Field, Builder.CreateConstGEP1_64(Builder.getInt8Ty(), Address, Offset),
                            true);
}

void Progress::store(IRBuilder<> &Builder, size_t Offset, Value *Stored) const {
  Builder.CreateStore(Stored, Builder.CreateConstGEP1_64(Builder.getInt8Ty(), Address, Offset),
                      true);
}

// The code is laid out for a run that is not recorded, which has less time to lose.
void Progress::enterIfWantsMore(IRBuilder<> &Builder, Value *Level) const {
  const DebugLoc Place = Builder.getCurrentDebugLocation();
  Value *IsWanted = Builder.CreateICmpSGT(load(Builder, offsetof(progress, wants)), Level);
  Builder.SetInsertPoint(SplitBlockAndInsertIfThen(IsWanted, &*Builder.GetInsertPoint(), false,
                                                   weights(Builder, 1, 4)));
  Builder.SetCurrentDebugLocation(Place);
}

void addRow(IRBuilder<> &Builder, const Group &Markers, const Progress &Own, Value *List,
            Value *Key, Value *Gate) {
  const auto Field = [&](size_t Offset) {
    return Builder.CreateConstGEP1_64(Builder.getInt8Ty(), List, Offset);
  };
  Value *Next = Builder.CreateLoad(Builder.getPtrTy(), Field(offsetof(list_head, next)));
  Value *End = Builder.CreateLoad(Builder.getPtrTy(), Field(offsetof(list_head, end)));
  Value *Owner = Builder.CreateLoad(Builder.getInt64Ty(), Field(offsetof(list_head, key)));
  Value *IsClosed =
      Builder.CreateOr(Builder.CreateICmpNE(Owner, Key), Builder.CreateICmpUGE(Next, End));
  Value *Row = rowOr(Builder, Next, IsClosed, [&] {
    Value *Opened = callHook(Builder, "__offspan_open", Builder.getPtrTy(), {List, Key});
    return rowOr(Builder, Opened, Builder.CreateIsNull(Opened),
                 [&] { return describe(Builder, Markers, Gate); });
  });
  const auto Word = [&](size_t Column) {
    return Builder.CreateConstGEP1_64(Builder.getInt64Ty(), Row, Column);
  };
  Builder.CreateStore(Own.load(Builder, offsetof(progress, iteration)), Row, true);
  for (size_t Column = 1; Column <= Markers.Row.words.size(); ++Column)
    Builder.CreateStore(Markers.Row.words[Column - 1], Word(Column), true);
  Builder.CreateStore(Word(Markers.Row.words.size() + 1), Field(offsetof(list_head, next)), true);
  for (CallInst *Call : Markers.Calls)
    Call->eraseFromParent();
}

} // namespace offspan
