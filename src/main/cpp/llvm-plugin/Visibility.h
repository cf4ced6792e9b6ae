// Which memory no other thread can race on.
#pragma once

#include "llvm/ADT/DenseMap.h"
#include "llvm/IR/Instructions.h"

namespace offspan {

// Its answers hold as long as no pointer gains a use that lets it escape.
class Visibility {
public:
  // Whether an access through this pointer needs a marker.
  bool matters(const llvm::Value *Address);

  // Whether the address of a local variable may leave the function.
  bool escapes(const llvm::Value *Variable);

private:
  bool isOmitted(const llvm::Value *Object);
  bool isAlwaysPrivate(const llvm::Argument &Parameter);

  llvm::DenseMap<const llvm::Value *, bool> Escaping;
  llvm::DenseMap<const llvm::Value *, bool> Lent;
};

} // namespace offspan
