// What summaries and lists ask of a loop.
#pragma once

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Analysis/ScalarEvolution.h"

namespace offspan {

// Each exit of a loop gets a copy of each call that reports on the loop.
constexpr size_t MostExits = 4;

// Whether a loop's accesses can be reported once it has ended, because it lies within one segment.
// The call that begins an iteration counts as an event, unless it is the one named.
bool canReportAtExits(const llvm::Loop &L, const llvm::Instruction *Iteration = nullptr);

// Whether no exit of a loop tests a counter. Such a loop may wait on one address until the program
// is killed, so that access must be reported at once.
bool maySpin(const llvm::Loop &L, llvm::ScalarEvolution &Evolution);

} // namespace offspan
