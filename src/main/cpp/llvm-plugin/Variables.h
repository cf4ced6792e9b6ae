// The variables behind the addresses of code that has not been optimised.
#pragma once

#include "OpenMPLoop.h"
#include "common/dependences.h"

namespace offspan {

// The private variable that an address lies in, or null. That of a task is named by the variable in
// which clang keeps its address.
const llvm::Value *privateVariableAt(const llvm::Value *Address);

// Whether that is a private variable of a task.
bool liesInTask(const llvm::Value *Address);

Place placeAt(const llvm::Value *Address);

// The parameter that clang keeps in a variable, if the function never changes it; or else null.
const llvm::Argument *spilledParameter(const llvm::Value *Variable);

// Whether this is the compiler's own call of the runtime, or of the function that finds a task's
// private variables.
bool isBookkeepingCall(const llvm::CallBase &Call);

// The private variables through which one iteration may leave a value to the next.
llvm::SmallVector<const llvm::Value *> carriedVariables(const OpenMPLoop &Own);

} // namespace offspan
