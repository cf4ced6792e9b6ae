// The code by which a group of markers adds a row to its list. log/interface.h has the protocol.
#pragma once

#include "Marker.h"
#include "common/rows.h"

namespace offspan {

// Calls that follow each other in one block, with no other between them.
struct Group {
  llvm::SmallVector<llvm::CallInst *> Calls;
  RowLayout<llvm::Value *> Row; // Empty if they are summaries of an OpenMP loop, which stay calls.
  llvm::SmallVector<llvm::Value *> Offsets;
};

std::vector<Group> groupsIn(llvm::Function &F);

// Instrumented code's view of the recorder. The recorder changes it behind the optimiser's back.
class Progress {
public:
  // At the entry of a function.
  explicit Progress(llvm::IRBuilder<> &Builder);

  llvm::Value *load(llvm::IRBuilder<> &Builder, size_t Offset) const;
  void store(llvm::IRBuilder<> &Builder, size_t Offset, llvm::Value *Stored) const;

  // Moves the builder into a new block, which runs if the recorder wants more than `Level`.
  void enterIfWantsMore(llvm::IRBuilder<> &Builder, llvm::Value *Level) const;

private:
  llvm::Value *Address;
};

// Replaces the markers of a group, where the builder is.
void addRow(llvm::IRBuilder<> &Builder, const Group &Markers, const Progress &Own,
            llvm::Value *List, llvm::Value *Key, llvm::Value *Gate);

} // namespace offspan
