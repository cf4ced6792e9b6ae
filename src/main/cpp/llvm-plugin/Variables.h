// The variables behind the addresses of code that has not been optimised.
#pragma once

#include "OpenMPLoop.h"
#include "common/dependences.h"

namespace offspan {

// The private variable that an address lies in, or null. That of a task is named by the variable in
// which clang keeps its address.
const llvm::Value *privateVariableAt(const llvm::Value *Address);

bool isPrivateToTask(const llvm::Value *Variable);

AccessPath accessPathOf(const llvm::Value *Address);

// The private variables through which one iteration may leave a value to the next.
llvm::SmallVector<const llvm::Value *> carriedVariables(const OpenMPLoop &Own);

} // namespace offspan
