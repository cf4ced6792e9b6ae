#include "Marker.h"
#include "Steps.h"

#include "llvm/IR/InstIterator.h"

using namespace llvm;

namespace offspan {
namespace {

bool forks(const Instruction &I) {
  const auto *Call = dyn_cast<CallBase>(&I);
  const StringRef Name = Call ? Call->getCalledOperand()->getName() : "";
  return Name.starts_with("__kmpc_fork_") || Name == "__kmpc_serialized_parallel";
}

std::string pathOf(const DILocation &Place) {
  return Place.getFilename().starts_with("/")
             ? Place.getFilename().str()
             : (Place.getDirectory() + "/" + Place.getFilename()).str();
}

} // namespace

void markRegions(Function &F) {
  for (Instruction &I : instructions(F)) {
    if (!forks(I) || !I.getDebugLoc() || !F.getSubprogram())
      continue;
    IRBuilder<> Builder(&I);
    callHook(Builder, "__offspan_region", Builder.getVoidTy(),
             {Builder.CreateGlobalString(pathOf(*I.getDebugLoc())),
              Builder.CreateGlobalString(F.getSubprogram()->getName()),
              Builder.getInt32(I.getDebugLoc().getLine())});
  }
}

} // namespace offspan
