#include "Marker.h"

#include "Versions.h"

#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/IntrinsicInst.h"

using namespace llvm;

namespace offspan {
namespace {

constexpr StringLiteral RangeHook = "__offspan_range";
constexpr StringLiteral SummaryHook = "__offspan_summary";

// The address, the shape and the bytes come first. A summary goes on with strides and counts.
constexpr unsigned FirstDimension = 3;

void describeAsMarker(Function &Hook) {
  Hook.setOnlyAccessesInaccessibleMemory();
  Hook.setWillReturn();
  Hook.setNoSync();
  Hook.setDoesNotFreeMemory();
  Hook.addFnAttr(Attribute::NoCallback);
  Hook.addFnAttr("call-inline-cost", "0");
  Hook.addParamAttr(0, capturesNothing(Hook.getContext()));
  Hook.addParamAttr(0, Attribute::ReadNone);
}

} // namespace

bool callsHook(const Instruction &I, StringRef Hook) {
  const auto *Call = dyn_cast<CallInst>(&I);
  const Function *Callee = Call ? Call->getCalledFunction() : nullptr;
  return Callee && Callee->getName() == Hook;
}

bool isMarker(const Instruction &I) { return callsHook(I, RangeHook) || callsHook(I, SummaryHook); }

std::optional<Marker> Marker::of(const Instruction &I) {
  if (!isMarker(I))
    return std::nullopt;
  const auto &Call = cast<CallInst>(I);
  const auto Shape = static_cast<shape>(cast<ConstantInt>(Call.getArgOperand(1))->getZExtValue());
  Marker Read{Call.getArgOperand(0), Shape, Call.getArgOperand(2), {}};
  for (unsigned Next = FirstDimension; Next < Call.arg_size(); Next += 2) {
    const auto *Count = dyn_cast<ConstantInt>(Call.getArgOperand(Next + 1));
    if (!Count || !Count->isOne())
      Read.Dimensions.push_back({Call.getArgOperand(Next), Call.getArgOperand(Next + 1)});
  }
  return Read;
}

void Marker::emit(IRBuilder<> &Builder) const {
  SmallVector<Value *> Arguments{Address, Builder.getInt32(Shape), Bytes};
  for (const Dimension &Each : Dimensions)
    Arguments.append({Each.Stride, Each.Count});
  while (!Dimensions.empty() && Arguments.size() < FirstDimension + 2 * SUMMARY_DIMENSIONS)
    Arguments.append({Builder.getInt64(0), Builder.getInt64(1)});
  CallInst *Call = callHook(Builder, Dimensions.empty() ? RangeHook : SummaryHook,
                            Builder.getVoidTy(), Arguments);
  if (!Call->getCalledFunction()->willReturn())
    describeAsMarker(*Call->getCalledFunction());
}

void Marker::emitByIteration(IRBuilder<> &Builder, Value *First) const {
  SmallVector<Value *> Arguments{Address, Builder.getInt32(Shape), Bytes};
  for (size_t Rank = Dimensions.size(); Rank < SUMMARY_DIMENSIONS; ++Rank)
    Arguments.append({Builder.getInt64(0), Builder.getInt64(1)});
  for (const Dimension &Each : Dimensions)
    Arguments.append({Each.Stride, Each.Count});
  Arguments.push_back(First);
  describeAsMarker(
      *callHook(Builder, LoopSummaryHook, Builder.getVoidTy(), Arguments)->getCalledFunction());
}

CallInst *callHook(IRBuilder<> &Builder, const Twine &Name, Type *Result,
                   ArrayRef<Value *> Arguments) {
  SmallVector<Type *> Parameters;
  for (const Value *Argument : Arguments)
    Parameters.push_back(Argument->getType());
  const AttributeList Attributes =
      AttributeList::get(Builder.getContext(), AttributeList::FunctionIndex,
                         {Attribute::NoUnwind, Attribute::NoMerge});
  return Builder.CreateCall(
      Builder.GetInsertBlock()->getModule()->getOrInsertFunction(
          Name.str(), FunctionType::get(Result, Parameters, false), Attributes),
      Arguments);
}

void locateAtFunction(IRBuilder<> &Builder, const Function &F) {
  if (DISubprogram *Scope = F.getSubprogram(); Scope && !Builder.getCurrentDebugLocation())
    Builder.SetCurrentDebugLocation(DILocation::get(F.getContext(), 0, 0, Scope));
}

// Variables of fixed size must stay in the first block, which is about to be split.
void moveToEntry(IRBuilder<> &Builder, Function &F) {
  Instruction *First = &*F.getEntryBlock().getFirstNonPHIOrDbgOrAlloca();
  for (Instruction &I :
       make_early_inc_range(make_range(First->getIterator(), F.getEntryBlock().end())))
    if (const auto *Variable = dyn_cast<AllocaInst>(&I); Variable && Variable->isStaticAlloca())
      moveBefore(I, *First);
  Builder.SetInsertPoint(First);
  Builder.SetCurrentDebugLocation({});
  locateAtFunction(Builder, F);
}

bool setsOnlyErrno(const CallBase &Call) {
  const Function *Callee = Call.getCalledFunction();
  return Callee && Callee->isDeclaration() && Call.onlyWritesMemory() && Call.willReturn() &&
         Call.getType()->isFloatingPointTy() &&
         none_of(Call.args(), [](const Use &Each) { return Each->getType()->isPointerTy(); });
}

bool mayEndSegment(const Instruction &I) {
  const auto *Call = dyn_cast<CallBase>(&I);
  if (!Call)
    return I.isAtomic();
  if (!isa<CallInst>(Call) || Call->mayThrow() || Call->doesNotReturn())
    return true;
  if (isa<IntrinsicInst>(Call) || Call->doesNotAccessMemory())
    return false;
  const Function *Callee = Call->getCalledFunction();
  if (Callee && Callee->isDeclaration() && !isMarker(I))
    return !setsOnlyErrno(*Call);
  return !Call->hasFnAttr(Attribute::NoSync) || !Call->hasFnAttr(Attribute::NoFree);
}

} // namespace offspan
