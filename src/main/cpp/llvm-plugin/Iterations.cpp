#include "Directive.h"
#include "Marker.h"
#include "OpenMPLoop.h"
#include "Steps.h"

#include "llvm/IR/InstIterator.h"

using namespace llvm;

namespace offspan {
namespace {

// What the runtime is told of a loop. A chunk or a count of 0 is none.
struct Distribution {
  loop_schedule Schedule;
  Value *Chunk;
  Value *Count;
};

// flang 19 gives a loop the line of an earlier statement, or none. Its directive is the nearest
// above the first statement of its body.
DebugLoc placeInFortran(const OpenMPLoop &Own) {
  constexpr int MostLinesAbove = 32;
  const Instruction *First = nullptr;
  for (const BasicBlock *Block = Own.Body; Block && !First; Block = Block->getSingleSuccessor())
    for (const Instruction &I : reverse(*Block))
      if (Block->getName().contains(".region") && isa<LoadInst, CallInst>(I) && I.getDebugLoc())
        First = &I;
  for (int Above = 1; First && Above < MostLinesAbove; ++Above) {
    const DebugLoc &Statement = First->getDebugLoc();
    const Directive Written = Directive::at(Statement, -Above);
    if (Written.has(Own.Construct == LOOP_SIMD ? "simd" : "do") && !Written.has("end"))
      return DILocation::get(First->getContext(), Statement.getLine() - Above, 0,
                             Statement.getScope(), Statement.getInlinedAt());
  }
  return {};
}

DebugLoc placeOf(const OpenMPLoop &Own) {
  if (const DebugLoc Found = isa<AllocaInst>(Own.Counter) ? DebugLoc() : placeInFortran(Own))
    return Found;
  if (Own.Start->getDebugLoc() && sharesOut(*Own.Start))
    return Own.Start->getDebugLoc();
  return Own.Iterations->getStartLoc() ? Own.Iterations->getStartLoc() : Own.Start->getDebugLoc();
}

// The optimiser may move loads and stores across these calls, which look at none of the program's
// memory.
void callLoopHook(IRBuilder<> &Builder, StringRef Name, ArrayRef<Value *> Arguments) {
  Function *Hook = callHook(Builder, Name, Builder.getVoidTy(), Arguments)->getCalledFunction();
  Hook->setOnlyAccessesInaccessibleMemory();
  Hook->setWillReturn();
}

Distribution distributionOf(const OpenMPLoop &Own, IRBuilder<> &Builder) {
  Distribution Found{SCHEDULE_NONE, Builder.getInt64(0), Builder.getInt64(0)};
  if (Own.Construct == LOOP_TASKLOOP &&
      Directive::at(placeOf(Own)).matches("\\( *strict *:|num_tasks *\\( *1 *\\)"))
    Found.Schedule = SCHEDULE_STRICT;
  if (!sharesOut(*Own.Start))
    return Found;

  const auto &Call = cast<CallBase>(*Own.Start);
  Value *Chunk = Call.getArgOperand(Call.arg_size() - 1);
  const Schedule Given = scheduleOf(Own);
  Found.Schedule = Given.Kind;
  if (Given.HasChunk)
    Found.Chunk = Builder.CreateZExt(Chunk, Builder.getInt64Ty());

  // A static loop passes its bounds by address, after one argument more.
  const bool IsStatic = Call.getArgOperand(3)->getType()->isPointerTy();
  const auto Bound = [&](unsigned Index) -> Value * {
    return IsStatic ? Builder.CreateLoad(Chunk->getType(), Call.getArgOperand(Index + 1))
                    : Call.getArgOperand(Index);
  };
  Value *Span = Builder.CreateSub(Bound(4), Bound(3));
  Found.Count = Builder.CreateZExt(Builder.CreateAdd(Span, ConstantInt::get(Span->getType(), 1)),
                                   Builder.getInt64Ty());
  return Found;
}

void markEachIteration(const OpenMPLoop &Own, Value *Count) {
  auto *Computed = dyn_cast<BinaryOperator>(Own.Counter);
  IRBuilder<> Builder(Computed ? Computed->getNextNode() : &*Own.Body->getFirstInsertionPt());
  Builder.SetCurrentDebugLocation(placeOf(Own));
  Value *Number = Own.Counter;
  if (auto *Variable = dyn_cast<AllocaInst>(Number))
    Number = Builder.CreateLoad(Variable->getAllocatedType(), Variable);
  callLoopHook(Builder, Own.Lanes > 1 ? LaneHook : IterationHook,
               {Builder.CreateZExt(Number, Builder.getInt64Ty()), Count});
}

void markEnd(const OpenMPLoop &Own) {
  SmallVector<BasicBlock *> Exits;
  Own.Chunks->getUniqueExitBlocks(Exits);
  for (BasicBlock *Exit : Exits) {
    if (Exit->isEHPad()) // No exception may leave the construct.
      continue;
    IRBuilder<> Builder(Exit, Exit->getFirstInsertionPt());
    Builder.SetCurrentDebugLocation(placeOf(Own));
    callLoopHook(Builder, "__offspan_loop_end", {Builder.getInt32(Own.Construct)});
  }
}

void markAsUnchecked(Instruction &Start, const DebugLoc &Place, loop_construct Construct) {
  IRBuilder<> Builder(&Start);
  Builder.SetCurrentDebugLocation(Place);
  callLoopHook(Builder, "__offspan_loop_unmarked", {Builder.getInt32(Construct)});
}

// clang runs a simd scan on the original variable, and flang 19 ignores some clauses of `simd`.
// Either way the lanes would seem to share a variable.
bool hidesPrivateVariables(const OpenMPLoop &Simd) {
  if (isa<AllocaInst>(Simd.Counter))
    return any_of(Simd.Iterations->blocks(), [](const BasicBlock *Block) {
      return Block->getName().starts_with("omp.inscan");
    });
  const Directive Own = Directive::at(placeOf(Simd));
  return !Own.has("simd") || Own.has("reduction") || Own.has("linear");
}

// The compilers drop the clause `order`, and do not tell a loop which `distribute` it is part of.
unsigned traitsOf(ArrayRef<OpenMPLoop> Versions) {
  unsigned Any = 0;
  unsigned All = ~0U;
  for (const OpenMPLoop &Each : Versions) {
    const MDNode *Found = Each.Body->getTerminator()->getMetadata(TraitsOfLoop);
    const unsigned Own =
        Found ? mdconst::extract<ConstantInt>(Found->getOperand(0))->getZExtValue() : 0;
    Any |= Own;
    All &= Own;
  }
  const Directive Written = Directive::at(placeOf(Versions.front()));
  const bool IsDistributed = Written.has("distribute") && Versions.front().Construct == LOOP_FOR &&
                             !Written.matches("dist_schedule *\\( *static *,");
  return (Any & LOOP_VARIES) | (All & LOOP_SEPARABLE) |
         (Written.has("order") ? LOOP_CONCURRENT : 0) |
         (Written.matches("order *\\( *unconstrained") ? LOOP_UNCONSTRAINED : 0) |
         (IsDistributed ? LOOP_DISTRIBUTED : 0);
}

// Takes the one or two loops of a construct.
void markConstruct(ArrayRef<OpenMPLoop> Versions, const DominatorTree &Dominators) {
  const OpenMPLoop &First = Versions.front();
  const bool IsSimd = First.Construct == LOOP_SIMD;
  if (IsSimd && hidesPrivateVariables(First)) {
    markAsUnchecked(*First.Start, placeOf(First), LOOP_SIMD);
    return;
  }
  unsigned Lanes = First.Lanes;
  for (const OpenMPLoop &Each : Versions)
    Lanes = IsSimd ? std::max(Lanes, Each.Lanes) : std::min(Lanes, Each.Lanes);
  // Beside `simdlen`, the compiler keeps no trace of `safelen`.
  if (Lanes > 1 && Lanes != ANY_LANES)
    Lanes = std::max(Lanes, Directive::at(placeOf(First)).numberIn("safelen"));

  IRBuilder<> Builder(First.Start);
  Builder.SetCurrentDebugLocation(placeOf(First));
  const Distribution Shared = distributionOf(First, Builder);
  callLoopHook(Builder, LoopHook,
               {Builder.getInt32(First.Construct), Builder.getInt32(Shared.Schedule), Shared.Chunk,
                Builder.getInt32(Lanes), Builder.getInt32(traitsOf(Versions))});
  for (const OpenMPLoop &Each : Versions) {
    if (IsSimd && Each.Lanes > 1)
      markSharedByLanes(Each, Dominators, Builder);
    if (!IsSimd || Each.Lanes > 1)
      markEachIteration(Each, Shared.Count);
    markEnd(Each);
  }
}

// clang makes a function of each `ordered simd` region.
void markOrderedRegions(Function &F) {
  for (Instruction &I : make_early_inc_range(instructions(F))) {
    const auto *Call = dyn_cast<CallInst>(&I);
    if (!Call || !Call->getCalledOperand()->getName().starts_with("__captured_stmt") ||
        Call->getCalledOperand()->getName().contains("_debug__"))
      continue;
    IRBuilder<> Builder(&I);
    callLoopHook(Builder, "__offspan_ordered_simd", {Builder.getInt32(1)});
    Builder.SetInsertPoint(I.getNextNode());
    callLoopHook(Builder, "__offspan_ordered_simd", {Builder.getInt32(0)});
  }
}

// Whether a call shares out a loop, and neither sections nor the chunks of a combined construct.
bool sharesOutIterations(const Instruction &I) {
  return sharesOut(I) && !I.getParent()->getName().starts_with("omp_section_loop") &&
         none_of(I.operands(), [](const Value *Operand) {
           return Operand->getName().starts_with(".omp.sections") ||
                  Operand->getName().starts_with(".omp.comb");
         });
}

} // namespace

void markIterations(Function &F) {
  const OpenMPLoops Loops(F);
  MapVector<Instruction *, SmallVector<OpenMPLoop, 2>> Constructs;
  for (const OpenMPLoop &Each : Loops.all())
    Constructs[Each.Start].push_back(Each);
  for (Instruction &I : instructions(F))
    if (sharesOutIterations(I) && Constructs.count(&I) == 0)
      markAsUnchecked(I, I.getDebugLoc(), LOOP_FOR);
  for (const auto &[Start, Versions] : Constructs)
    markConstruct(Versions, Loops.dominators());
  markOrderedRegions(F);
}

} // namespace offspan
