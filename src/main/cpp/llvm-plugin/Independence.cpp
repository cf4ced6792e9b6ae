// Marks the accesses that are independent of the thread, as common/variants.h finds them.
#include "Copies.h"
#include "Dependences.h"
#include "OpenMPLoop.h"
#include "Steps.h"

#include "common/variants.h"

#include "llvm/IR/InstIterator.h"

using namespace llvm;

namespace offspan {
namespace {

void annotate(Function &F, const Variant &Wanted, ArrayRef<Function *> Copies) {
  MDNode *Mark = MDNode::get(F.getContext(), {});
  Position At = 0;
  for (Instruction &I : instructions(F)) {
    if (Wanted.independent.count({++At, 0}) != 0)
      I.setMetadata(IndependentOfThread, Mark);
    if (const auto Traits = Wanted.loops.find(At); Traits != Wanted.loops.end())
      I.setMetadata(
          TraitsOfLoop,
          MDNode::get(F.getContext(), ConstantAsMetadata::get(ConstantInt::get(
                                          Type::getInt32Ty(F.getContext()), Traits->second))));
    if (const auto Callee = Wanted.callees.find(At); Callee != Wanted.callees.end())
      cast<CallBase>(I).setCalledFunction(Copies[Callee->second]);
  }
}

} // namespace

void findIndependentAccesses(Module &M) {
  DenseMap<const void *, Function *> Defined;
  std::vector<const void *> Roots;
  for (Function &F : M) {
    if (!F.isDeclaration())
      Defined[&F] = &F;
    if (!F.isDeclaration() && !F.hasFnAttribute(Attribute::DisableSanitizerInstrumentation) &&
        (isOutlined(F) || any_of(instructions(F), sharesOut)))
      Roots.push_back(&F);
  }
  const TeamSizes Sizes = teamSizesIn(M);
  std::map<const void *, Dependences> Read;
  const Variants Found(Roots, [&](const void *Key) -> Dependences * {
    Function *F = Defined.lookup(Key);
    if (!F)
      return nullptr;
    const auto [Entry, IsNew] = Read.try_emplace(Key);
    if (IsNew)
      Entry->second = dependencesOf(*F, Sizes);
    return &Entry->second;
  });
  std::vector<Function *> Copies(Found.copies.size());
  transform(Found.copies, Copies.begin(),
            [&](const Variant &Each) { return copyOf(*Defined[Each.function]); });
  for (const auto &[Copy, Wanted] : zip(Copies, Found.copies))
    annotate(*Copy, Wanted, Copies);
  for (const auto &[Key, Wanted] : Found.originals)
    annotate(*Defined[Key], Wanted, Copies);
}

} // namespace offspan
