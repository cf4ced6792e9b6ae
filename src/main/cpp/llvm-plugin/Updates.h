// Finds updates in place: stores of a value that is computed from a load of the same address. A
// critical section that only does `x += 1` learns nothing from the one before it, whereas
// `turn = ++count` does.
#pragma once

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/IR/Instructions.h"

#include <cstdint>

namespace offspan {

class Updates {
public:
  // What a function does with a value that it loads.
  enum class Use : std::uint8_t {
    Observes,     // It may act on the value.
    Updates,      // The value only goes back, changed, and the store stands for both accesses.
    UpdatesLater, // The value only goes back, but the function may synchronise before it does.
  };

  explicit Updates(const llvm::Function &F);

  [[nodiscard]] bool isUpdate(const llvm::StoreInst &Store) const {
    return Stores.contains(&Store);
  }

  [[nodiscard]] Use useOf(const llvm::LoadInst &Load) const { return Uses.lookup(&Load); }

private:
  // How many stores, and how many branches or calls, come before an instruction in its function.
  struct Position {
    unsigned Stores;
    unsigned Breaks;
  };

  Use follow(const llvm::LoadInst &Load);
  bool writesBack(const llvm::StoreInst &Store, const llvm::LoadInst &Load) const;
  bool areEqual(const llvm::Value *A, const llvm::Value *B, unsigned Depth) const;

  llvm::DenseMap<const llvm::Instruction *, Position> Positions;
  llvm::DenseMap<const llvm::LoadInst *, Use> Uses;
  llvm::SmallPtrSet<const llvm::StoreInst *, 16> Stores;
};

} // namespace offspan
