// Copies of functions: variants for some of their calls, and plain ones with no instrumentation.
#pragma once

#include "llvm/ADT/MapVector.h"
#include "llvm/IR/Module.h"

namespace offspan {

bool canBeCopied(const llvm::Function &F);

// A copy that only this module knows.
llvm::Function *copyOf(llvm::Function &F);

// Makes a plain copy of the body of each region and task, and of all that those call in the module.
// Returns the bodies, each with its copy.
llvm::MapVector<llvm::Function *, llvm::Function *> makePlainCopies(llvm::Module &M);

// Has a function leave all to its plain copy in a process that is not being recorded.
void choosePlainCopy(llvm::Function &F, llvm::Function &Plain);

} // namespace offspan
