// The memory that a statement of inline assembly touches.
#pragma once

#include "llvm/IR/InstrTypes.h"

namespace offspan {

struct Assembly {
  struct Operand {
    llvm::Value *Address;
    uint64_t Bytes;
    bool IsWritten;
  };

  llvm::SmallVector<Operand, 2> Plain;
  llvm::SmallVector<Operand, 1> Locked; // At most one: the cell of an atomic update.
  bool Fences = false;

  explicit Assembly(const llvm::CallBase &Call);
};

} // namespace offspan
