// What a call does, as far as it matters for which thread makes it.
#pragma once

#include "common/dependences.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/IR/Instructions.h"

namespace offspan {

class Callees {
public:
  struct Effect {
    Dependence Result; // Apart from what its arguments depend on.
    bool Writes;       // To memory outside its own frame.
  };

  Effect of(const llvm::CallBase &Call);

private:
  Effect ofBody(const llvm::Function &F);

  llvm::DenseMap<const llvm::Function *, Effect> Known;
  unsigned Depth = 0;
};

// Whether this is the compiler's own call of the runtime, or of the function that finds a task's
// private variables.
bool isBookkeepingCall(const llvm::CallBase &Call);

bool isThreadLocal(const llvm::Value *Thing);

} // namespace offspan
