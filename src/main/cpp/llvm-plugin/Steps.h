// The steps of the instrumentation, in their order. Each has a file of its own.
#pragma once

#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/PassManager.h"

namespace offspan {

// The attribute of a function that has been marked, and whose markers are yet to be lowered.
constexpr const char *Unlowered = "offspan-unlowered";

// The metadata of an access that any thread would make alike, and that at the end of the first
// block of a loop's body, which holds the bits of `loop_trait` that the analysis has found.
constexpr const char *IndependentOfThread = "offspan.independent";
constexpr const char *TraitsOfLoop = "offspan.traits";

struct OpenMPLoop;

// flang 16 writes no debug information, but gives all its modules one name.
inline bool isFortran(const llvm::Module &M) {
  return M.getSourceFileName() == "FIRModule" ||
         llvm::any_of(M.debug_compile_units(), [](const llvm::DICompileUnit *Unit) {
           return Unit->getProducer().contains("flang");
         });
}

// Sets those two kinds of metadata.
void findIndependentAccesses(llvm::Module &M);

// Deals with the code of libstdc++ that common/harmless.h names.
void excuseLibraryCode(llvm::Function &F);

// Says before each fork where its region stands, so that the user can choose among regions.
void markRegions(llvm::Function &F);

// Marks where each section starts. The runtime tells of a thread's sections only once.
void markSections(llvm::Function &F);

// Marks the beginning, the iterations and the end of each OpenMP loop.
void markIterations(llvm::Function &F);

// As part of that, names to the recorder the local variables that the lanes of a simd loop share.
void markSharedByLanes(const OpenMPLoop &Simd, const llvm::DominatorTree &Dominators,
                       llvm::IRBuilder<> &Builder);

// Gives a marker to each plain access that another thread might see.
void markAccesses(llvm::Function &F);

// Marks the assignments, intrinsics, input and output that flang leaves to its library.
void markFortranLibrary(llvm::Function &F);

// Reports atomics, locked instructions, fences and flushes, each with its memory order.
void markSynchronisation(llvm::Function &F);

// Tells the optimiser that a call like `sqrt` writes only an int. It would otherwise load every
// pointer anew after the call, and no address in the loop would be affine.
void describeErrno(llvm::Function &F);

// Drops the markers of memory that has turned out private or constant. Says if there were any.
bool dropPrivateMarkers(llvm::Function &F);

// Drops the marker of a read that repeats one of the same segment.
void dropRepeatedReads(llvm::Function &F, llvm::FunctionAnalysisManager &Analyses);

// Replaces the markers of loops by summaries. The loops must be in simplified form.
void summariseLoops(llvm::Function &F, llvm::FunctionAnalysisManager &Analyses);

// Reports the function's entry and exits, and turns markers into the recorder's calls or lists.
void lowerMarkers(llvm::Function &F, bool InLine);

} // namespace offspan
