#include "Visibility.h"

#include "Versions.h"

#include "llvm/ADT/Statistic.h"
#include "llvm/Analysis/ValueTracking.h"

#define DEBUG_TYPE "offspan"

using namespace llvm;

ALWAYS_ENABLED_STATISTIC(NumPrivate, "Accesses omitted: the variable never escapes");
ALWAYS_ENABLED_STATISTIC(NumLent, "Accesses omitted: every caller passes private memory");
ALWAYS_ENABLED_STATISTIC(NumConstant, "Accesses omitted: the memory is constant");
ALWAYS_ENABLED_STATISTIC(NumBookkeeping, "Accesses omitted: the compiler's own variables");

namespace offspan {
namespace {

// Bounds the time for a variable that a huge function uses all over.
constexpr unsigned MostUsesFollowed = 4096;

// The bounds, flags and thread ids that clang exchanges with the runtime, and coverage counters.
bool isBookkeeping(const Value *Object) {
  const StringRef Name = Object->getName();
  if (isa<GlobalVariable>(Object))
    return Name.starts_with("__llvm_gc") || Name.starts_with("__prof");
  return (isa<AllocaInst>(Object) && Name.starts_with(".omp.")) ||
         (isa<Argument>(Object) && Name == ".global_tid.");
}

} // namespace

bool Visibility::matters(const Value *Address) {
  if (Address->getType()->getPointerAddressSpace() != 0 || Address->isSwiftError())
    return false;
  SmallVector<const Value *, 4> Objects;
  getUnderlyingObjects(Address, Objects, nullptr, 0);
  return !all_of(Objects, [this](const Value *Object) { return isOmitted(Object); });
}

bool Visibility::escapes(const Value *Variable) {
  auto [Entry, IsNew] = Escaping.try_emplace(Variable);
  if (IsNew)
    Entry->second = mayEscape(Variable, MostUsesFollowed);
  return Entry->second;
}

bool Visibility::isAlwaysPrivate(const Argument &Parameter) {
  const Function &F = *Parameter.getParent();
  // While its callers are being asked, as in a recursion, a parameter counts as shared.
  if (!Lent.try_emplace(&Parameter, false).second || !F.hasLocalLinkage() || F.use_empty() ||
      Parameter.hasByValAttr())
    return Lent.lookup(&Parameter);
  const bool IsPrivate = all_of(F.uses(), [&](const Use &Each) {
    const auto *Call = dyn_cast<CallBase>(Each.getUser());
    return Call && Call->isCallee(&Each) && Call->getFunctionType() == F.getFunctionType() &&
           !matters(Call->getArgOperand(Parameter.getArgNo()));
  });
  return Lent[&Parameter] = IsPrivate;
}

bool Visibility::isOmitted(const Value *Object) {
  const auto *Global = dyn_cast<GlobalVariable>(Object);
  const auto *Parameter = dyn_cast<Argument>(Object);
  if (Global && Global->isConstant())
    ++NumConstant;
  else if (isBookkeeping(Object))
    ++NumBookkeeping;
  else if ((isa<AllocaInst>(Object) || (Parameter && Parameter->hasByValAttr())) &&
           !escapes(Object))
    ++NumPrivate;
  else if (Parameter && isAlwaysPrivate(*Parameter))
    ++NumLent;
  else
    return false;
  return true;
}

} // namespace offspan
