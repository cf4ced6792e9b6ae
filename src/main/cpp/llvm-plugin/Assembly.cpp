#include "Assembly.h"

#include "common/assembly.h"

#include "llvm/IR/InlineAsm.h"
#include "llvm/IR/Module.h"

using namespace llvm;

namespace offspan {

Assembly::Assembly(const CallBase &Call) {
  const auto &Statement = *cast<InlineAsm>(Call.getCalledOperand());
  const AssemblyText Text{std::string(Statement.getAsmString())};
  Fences = Text.fences;
  unsigned Argument = 0;
  int Number = 0;
  for (const InlineAsm::ConstraintInfo &Constraint : Statement.ParseConstraints()) {
    const bool IsDereferenced = Number++ == Text.addressOperand;
    if (!Constraint.hasArg())
      continue;
    Value *Given = Call.getArgOperand(Argument);
    Type *Pointee = Call.getParamElementType(Argument++);
    if (IsDereferenced && !Constraint.isIndirect && Given->getType()->isPointerTy())
      Locked.push_back({Given, Text.bytes, true});
    else if (Constraint.isIndirect && Text.touchesMemory && Pointee->isSized())
      Plain.push_back({Given, Call.getModule()->getDataLayout().getTypeStoreSize(Pointee),
                       Constraint.Type == InlineAsm::isOutput});
  }
  // Outputs come first. The same cell may be named again, as an input and by another expression.
  if (Text.locked && !Plain.empty()) {
    if (Locked.empty())
      Locked.push_back(Plain.front());
    Plain.clear();
  }
}

} // namespace offspan
