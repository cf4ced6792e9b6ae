#include "Marker.h"
#include "Steps.h"

using namespace llvm;

namespace offspan {
namespace {

// The flags of libomp's `ident_t` that say what kind of work a call shares out.
enum : std::uint16_t { LoopFlag = 0x200, SectionsFlag = 0x400, DistributeFlag = 0x800 };

// The first name is clang's, and the second flang's.
bool startsSection(const BasicBlock &Block) {
  return Block.getName().starts_with(".omp.sections.case") ||
         Block.getName().starts_with("omp_section_loop.body.case");
}

// flang leaves the kind out, and under a tool libomp then prints a warning.
void nameWork(BasicBlock &Block, unsigned Kind) {
  for (Instruction &I : Block) {
    auto *Call = dyn_cast<CallInst>(&I);
    if (!Call || !Call->getCalledOperand()->getName().starts_with("__kmpc_for_static_"))
      continue;
    auto *Place = dyn_cast<GlobalVariable>(Call->getArgOperand(0));
    auto *Given = Place ? dyn_cast<ConstantStruct>(Place->getInitializer()) : nullptr;
    const uint64_t Flags = Given ? cast<ConstantInt>(Given->getOperand(1))->getZExtValue() : 0;
    if (!Given || (Flags & (LoopFlag | SectionsFlag | DistributeFlag)))
      continue;
    SmallVector<Constant *> Fields;
    for (const Use &Field : Given->operands())
      Fields.push_back(cast<Constant>(Field));
    Fields[1] = ConstantInt::get(Fields[1]->getType(), Flags | Kind);
    Call->setArgOperand(0, new GlobalVariable(*I.getModule(), Given->getType(), true,
                                              GlobalValue::PrivateLinkage,
                                              ConstantStruct::get(Given->getType(), Fields)));
  }
}

} // namespace

void markSections(Function &F) {
  for (BasicBlock &Block : make_filter_range(F, startsSection)) {
    IRBuilder<> Builder(&Block, Block.getFirstInsertionPt());
    const auto Located = find_if(Block, [](const Instruction &I) { return I.getDebugLoc(); });
    if (Located != Block.end())
      Builder.SetCurrentDebugLocation(Located->getDebugLoc());
    callHook(Builder, "__offspan_section", Builder.getVoidTy());
  }
  for (BasicBlock &Block : F)
    nameWork(Block, Block.getName().starts_with("omp_section_loop") ? SectionsFlag : LoopFlag);
}

} // namespace offspan
