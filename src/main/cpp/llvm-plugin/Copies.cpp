#include "Copies.h"

#include "Dependences.h"
#include "Lists.h"
#include "common/variants.h"

#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/Cloning.h"

#include <cstddef>

using namespace llvm;

namespace offspan {
namespace {

bool isBody(const Function &F) {
  return !F.isDeclaration() && F.hasAddressTaken() && !F.isVarArg() &&
         (isOutlined(F) || F.getName().starts_with(".omp_task_entry."));
}

} // namespace

// A copy of a label whose address is taken, or of one in assembly, would not be the same label.
bool canBeCopied(const Function &F) {
  return !F.hasAvailableExternallyLinkage() && !F.isPresplitCoroutine() &&
         none_of(instructions(F), [](const Instruction &I) {
           const auto *Call = dyn_cast<CallBase>(&I);
           return I.getParent()->hasAddressTaken() || (Call && Call->isInlineAsm());
         });
}

Function *copyOf(Function &F) {
  ValueToValueMapTy Copies;
  Function *Copy = CloneFunction(&F, Copies);
  Copy->setName(F.getName() + "." + VariantSuffix);
  Copy->setComdat(nullptr);
  Copy->setLinkage(GlobalValue::InternalLinkage);
  return Copy;
}

MapVector<Function *, Function *> makePlainCopies(Module &M) {
  MapVector<Function *, Function *> Bodies;
  DenseMap<Function *, Function *> Plain;
  SmallVector<Function *> Unread;
  const auto PlainCopyOf = [&](Function &F) {
    const auto [Entry, IsNew] = Plain.try_emplace(&F, &F);
    if (IsNew && !F.isDeclaration() && !F.isInterposable() && canBeCopied(F)) {
      Unread.push_back(Entry->second = copyOf(F));
      Entry->second->removeFnAttr(Attribute::SanitizeThread);
      Entry->second->addFnAttr(Attribute::DisableSanitizerInstrumentation);
    }
    return Entry->second;
  };
  for (Function *F : to_vector(make_pointer_range(M)))
    if (isBody(*F) && PlainCopyOf(*F) != F)
      Bodies[F] = PlainCopyOf(*F);
  while (!Unread.empty())
    for (Instruction &I : instructions(*Unread.pop_back_val()))
      if (auto *Call = dyn_cast<CallBase>(&I); Call && Call->getCalledFunction())
        Call->setCalledOperand(PlainCopyOf(*Call->getCalledFunction()));
  return Bodies;
}

void choosePlainCopy(Function &F, Function &Plain) {
  Plain.removeFnAttr(Attribute::AlwaysInline);
  Plain.addFnAttr(Attribute::NoInline);
  IRBuilder<> Builder(F.getContext());
  moveToEntry(Builder, F);
  const DebugLoc Place = Builder.getCurrentDebugLocation();
  Value *Wants = Progress(Builder).load(Builder, offsetof(progress, wants));
  Instruction *End = SplitBlockAndInsertIfThen(
      Builder.CreateICmpEQ(Wants, ConstantInt::getSigned(Wants->getType(), WANTS_NOTHING)),
      &*Builder.GetInsertPoint(), true);
  Builder.SetInsertPoint(End);
  Builder.SetCurrentDebugLocation(Place);
  const SmallVector<Value *> Arguments(make_pointer_range(F.args()));
  CallInst *Call = Builder.CreateCall(&Plain, Arguments);
  Call->setCallingConv(Plain.getCallingConv());
  if (Call->getType()->isVoidTy())
    Builder.CreateRetVoid();
  else
    Builder.CreateRet(Call);
  End->eraseFromParent();
}

} // namespace offspan
