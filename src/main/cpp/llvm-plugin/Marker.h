// Markers, and the other calls that the plugin adds.
#pragma once

#include "log/interface.h"

#include "llvm/IR/IRBuilder.h"

#include <optional>

namespace offspan {

// A call that says which bytes the source touches. To the optimiser it has an effect that no load
// or store can see, so it stays in place and hinders neither.
struct Marker {
  // One loop of a summary: the access is made `Count` times, `Stride` bytes apart.
  struct Dimension {
    llvm::Value *Stride;
    llvm::Value *Count;
  };

  llvm::Value *Address;
  shape Shape;
  llvm::Value *Bytes;
  llvm::SmallVector<Dimension, SUMMARY_DIMENSIONS> Dimensions; // Innermost first.

  static std::optional<Marker> of(const llvm::Instruction &I);

  // Whether this is one access of 1, 2, 4, 8 or 16 bytes.
  [[nodiscard]] bool isScalar() const { return Dimensions.empty() && SHAPE_SIZE(Shape) != 0; }

  void emit(llvm::IRBuilder<> &Builder) const;

  // As a summary whose last dimension is an OpenMP loop, from its iteration `First` on. That is no
  // marker, since no outer loop can summarise it further.
  void emitByIteration(llvm::IRBuilder<> &Builder, llvm::Value *First) const;
};

// The calls that begin an OpenMP loop, one of its iterations, and one that is also a lane.
constexpr llvm::StringLiteral LoopHook = "__offspan_loop_begin";
constexpr llvm::StringLiteral IterationHook = "__offspan_iteration";
constexpr llvm::StringLiteral LaneHook = "__offspan_lane";

constexpr llvm::StringLiteral LoopSummaryHook = "__offspan_loop_summary";

bool callsHook(const llvm::Instruction &I, llvm::StringRef Hook);

bool isMarker(const llvm::Instruction &I);

// Calls the recorder. A call is known by its return address, so it is never merged with another.
llvm::CallInst *callHook(llvm::IRBuilder<> &Builder, const llvm::Twine &Name, llvm::Type *Result,
                         llvm::ArrayRef<llvm::Value *> Arguments = {});

// A call of the recorder belongs to no line, but needs a location in a function that has them.
void locateAtFunction(llvm::IRBuilder<> &Builder, const llvm::Function &F);

// Moves a builder to where a function's code begins.
void moveToEntry(llvm::IRBuilder<> &Builder, llvm::Function &F);

// Whether this calls a function like `sqrt`.
bool setsOnlyErrno(const llvm::CallBase &Call);

// Whether this may log an event, and so end the segment; or may leave the function unannounced.
bool mayEndSegment(const llvm::Instruction &I);

} // namespace offspan
