#include "Marker.h"
#include "Steps.h"

#include "llvm/IR/InstIterator.h"
#include "llvm/IR/MDBuilder.h"

using namespace llvm;

namespace offspan {
namespace {

// The node from which clang derives all types in its type-based alias analysis, if that is on.
MDNode *anyType(const Function &F) {
  for (const Instruction &I : instructions(F)) {
    const MDNode *Tag = I.getMetadata(LLVMContext::MD_tbaa);
    for (auto *Type = Tag ? dyn_cast<MDNode>(Tag->getOperand(1)) : nullptr;
         Type && Type->getNumOperands() == 3; Type = dyn_cast<MDNode>(Type->getOperand(1)))
      if (const auto *Name = dyn_cast<MDString>(Type->getOperand(0));
          Name && Name->getString() == "omnipotent char")
        return Type;
  }
  return nullptr;
}

} // namespace

void describeErrno(Function &F) {
  MDBuilder Builder(F.getContext());
  MDNode *Any = anyType(F);
  MDNode *Int = Any ? Builder.createTBAAScalarTypeNode("int", Any) : nullptr;
  for (Instruction &I : instructions(F))
    if (const auto *Call = dyn_cast<CallInst>(&I);
        Int && Call && !Call->doesNotAccessMemory() && setsOnlyErrno(*Call))
      I.setMetadata(LLVMContext::MD_tbaa, Builder.createTBAAStructTagNode(Int, Int, 0));
}

} // namespace offspan
