// Describes a function that has not been optimised in the terms of common/dependences.h.
#pragma once

#include "common/dependences.h"

#include "llvm/IR/Module.h"

namespace offspan {

// The body of a region or task, whose parameters lead to its shared variables.
bool isOutlined(const llvm::Function &F);

// A statement's position counts the function's instructions. A loop has that of the last
// instruction in the first block of its body.
Dependences dependencesOf(llvm::Function &F, const TeamSizes &Sizes);

TeamSizes teamSizesIn(const llvm::Module &M);

} // namespace offspan
