// The loops of OpenMP constructs, as clang and flang emit them before any optimisation.
#pragma once

#include "log/interface.h"

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/Instructions.h"

namespace offspan {

// The loop over the iterations of one chunk, task or simd construct. A construct whose `if` clause
// is about `simd` has two, with one `Start`.
struct OpenMPLoop {
  llvm::Loop *Iterations;
  llvm::Loop *Chunks;       // Around that, if the thread can have several; or else the same.
  llvm::Instruction *Start; // The call that shares the loop out, or else the store of its counter.
  llvm::BasicBlock *Body;
  llvm::Value *Counter; // The variable that holds the iteration's number, or that number itself.
  loop_construct Construct;
  unsigned Lanes;
};

class OpenMPLoops {
public:
  explicit OpenMPLoops(llvm::Function &F);

  [[nodiscard]] llvm::ArrayRef<OpenMPLoop> all() const { return Found; }
  [[nodiscard]] const llvm::DominatorTree &dominators() const { return Dominators; }

private:
  void addClangLoop(llvm::Loop &L, llvm::AllocaInst &Counter);
  void addFlangLoop(llvm::Loop &L, llvm::PHINode &Counter);

  llvm::DominatorTree Dominators;
  llvm::LoopInfo Loops;
  llvm::SmallVector<OpenMPLoop, 2> Found;
};

// Whether this asks the runtime for a thread's share of a loop or of sections.
bool sharesOut(const llvm::Instruction &I);

struct Schedule {
  loop_schedule Kind;
  bool HasChunk;
};

// As the runtime is told it.
Schedule scheduleOf(const OpenMPLoop &Own);

} // namespace offspan
