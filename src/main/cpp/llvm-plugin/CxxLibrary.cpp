#include "Steps.h"
#include "common/harmless.h"

#include "llvm/IR/InstIterator.h"

using namespace llvm;

namespace offspan {

void excuseLibraryCode(Function &F) {
  const std::string Name = F.getName().str();
  if (racesHarmlessly(Name))
    F.removeFnAttr(Attribute::SanitizeThread);
  if (isStringMember(Name) && F.hasLinkOnceLinkage())
    F.setVisibility(GlobalValue::HiddenVisibility);
  // Fortran's log_gamma has no sign to read either.
  if (!ignoresSignOfGamma(Name) && !isFortran(*F.getParent()))
    return;
  for (Instruction &I : instructions(F))
    if (auto *Call = dyn_cast<CallBase>(&I);
        Call && isLogGamma(Call->getCalledOperand()->getName().str()))
      Call->setCalledFunction(F.getParent()->getOrInsertFunction(
          ("__offspan_" + Call->getCalledOperand()->getName()).str(), Call->getFunctionType()));
}

} // namespace offspan
