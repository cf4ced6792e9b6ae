// A call at each scattered access would keep the processor from overlapping their cache misses. So
// a loop nest only lists such addresses on its stack, and hands a list over when it is full and
// when the nest ends.
#include "Loops.h"
#include "Marker.h"
#include "Steps.h"
#include "Versions.h"

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/PromoteMemToReg.h"

using namespace llvm;

namespace offspan {
namespace {

// Bounds the stack that a nest takes, in addresses. A list is an odd number of cache lines long, so
// that those of a nest do not compete for one set of the cache.
constexpr uint64_t MostListed = 8192;
constexpr uint64_t LongestList = 248;
constexpr uint64_t ShortestList = 24;
constexpr uint64_t CacheLine = 8;

// The markers of one block. They run equally often, so their lists share a count.
struct Group {
  SmallVector<Instruction *> Listed;
  SmallVector<Instruction *> Fixed; // Their addresses never change, so they need no list.
};

struct ListingNest {
  Instruction *Start;
  SmallVector<Instruction *, MostExits> Ends;
  SmallVector<Group, 4> Groups;
  uint64_t Lists;
};

// Under recursion, each level would keep its lists on the stack.
bool mayRecurse(const Instruction &I) {
  const auto *Call = dyn_cast<CallInst>(&I);
  const Function *Callee = Call ? Call->getCalledFunction() : nullptr;
  return Call && !(Callee && (Callee->isDeclaration() || Callee->doesNotRecurse()));
}

bool allocatesStack(const Instruction &I) {
  const auto *Call = dyn_cast<IntrinsicInst>(&I);
  return isa<AllocaInst>(I) || (Call && Call->getIntrinsicID() == Intrinsic::stackrestore);
}

Group groupOf(BasicBlock &Block, const Loop &Outermost, const Loop &Own,
              ScalarEvolution &Evolution) {
  bool Ends = true;
  for (const Loop *L = &Own; L != Outermost.getParentLoop(); L = L->getParentLoop())
    Ends &= !maySpin(*L, Evolution);
  Group Found;
  for (Instruction &I : Block) {
    const std::optional<Marker> Access = Marker::of(I);
    if (Access && Access->isScalar() && !Own.isLoopInvariant(Access->Address))
      Found.Listed.push_back(&I);
    else if (Access && Access->isScalar() && Ends && Outermost.isLoopInvariant(Access->Address))
      Found.Fixed.push_back(&I);
  }
  return Found;
}

// Finds the outermost loops that can list addresses.
void findNests(const Loop &L, const LoopInfo &Loops, ScalarEvolution &Evolution,
               SmallVectorImpl<ListingNest> &Nests) {
  if (!canReportAtExits(L) || any_of(L.blocks(), [](const BasicBlock *Block) {
        return any_of(*Block, mayRecurse) || any_of(*Block, allocatesStack);
      })) {
    for (const Loop *Inner : L)
      findNests(*Inner, Loops, Evolution, Nests);
    return;
  }
  ListingNest Nest{L.getLoopPreheader()->getTerminator(), {}, {}, 0};
  for (BasicBlock *Block : L.blocks()) {
    Group Found = groupOf(*Block, L, *Loops.getLoopFor(Block), Evolution);
    if (Found.Listed.size() + Found.Fixed.size() != 0 &&
        Nest.Lists + Found.Listed.size() <= MostListed / ShortestList) {
      Nest.Lists += Found.Listed.size();
      Nest.Groups.push_back(std::move(Found));
    }
  }
  SmallVector<BasicBlock *, MostExits> Exits;
  L.getUniqueExitBlocks(Exits);
  for (BasicBlock *Exit : Exits)
    Nest.Ends.push_back(&*Exit->getFirstInsertionPt());
  if (!Nest.Groups.empty())
    Nests.push_back(std::move(Nest));
}

class ListWriter {
public:
  // Variables are added to `Counts` and left in memory.
  ListWriter(ListingNest &Nest, SmallVectorImpl<AllocaInst *> &Counts)
      : Nest(Nest), Counts(Counts), Builder(Nest.Start), Long(Builder.getInt64Ty()) {
    if (Nest.Lists == 0)
      return;
    Length = std::min(LongestList, ((MostListed / Nest.Lists / CacheLine - 1) | 1) * CacheLine);
    Value *Stack = saveStack(Builder);
    Storage = Builder.CreateAlloca(Long, Builder.getInt64(Length * Nest.Lists));
    for (Instruction *&End : Nest.Ends) {
      Builder.SetInsertPoint(End);
      End = restoreStack(Builder, Stack);
    }
  }

  void run() {
    for (const Group &Each : Nest.Groups) {
      if (!Each.Fixed.empty())
        defer(Each.Fixed);
      if (!Each.Listed.empty())
        list(Each.Listed);
    }
  }

private:
  void defer(ArrayRef<Instruction *> Markers) {
    AllocaInst *HasRun = newCount();
    Builder.SetInsertPoint(Markers.front());
    Builder.CreateStore(Builder.getInt64(1), HasRun);
    for (Instruction *End : Nest.Ends) {
      enterIfCounted(HasRun, End);
      for (Instruction *Call : Markers) {
        Builder.SetCurrentDebugLocation(Call->getDebugLoc());
        if (const std::optional<Marker> Access = Marker::of(*Call))
          Marker{Access->Address, Access->Shape | FLAG_SUMMARY, Access->Bytes, {}}.emit(Builder);
      }
    }
  }

  void list(ArrayRef<Instruction *> Markers) {
    AllocaInst *Count = newCount();
    Builder.SetInsertPoint(Markers.front());
    Value *Held = Builder.CreateLoad(Long, Count);
    Value *Row = Builder.CreateGEP(Long, Storage, Held);
    for (size_t Index = 0; Index < Markers.size(); ++Index) {
      Builder.SetInsertPoint(Markers[Index]);
      Builder.CreateStore(Markers[Index]->getOperand(0), listAt(Row, Index));
    }
    Value *More = Builder.CreateAdd(Held, Builder.getInt64(1));
    Builder.CreateStore(More, Count);
    Builder.SetInsertPoint(SplitBlockAndInsertIfThen(
        Builder.CreateICmpEQ(More, Builder.getInt64(Length)), Markers.back(), false,
        MDBuilder(Builder.getContext()).createBranchWeights(1, 2000)));
    handOver(Markers, Count);
    for (Instruction *End : Nest.Ends) {
      enterIfCounted(Count, End);
      handOver(Markers, Count);
    }
    Used += Markers.size();
  }

  void handOver(ArrayRef<Instruction *> Markers, AllocaInst *Count) {
    Value *Held = Builder.CreateLoad(Long, Count);
    for (size_t Index = 0; Index < Markers.size(); ++Index) {
      Builder.SetCurrentDebugLocation(Markers[Index]->getDebugLoc());
      Value *Shape = Builder.CreateOr(Markers[Index]->getOperand(1), FLAG_SUMMARY);
      callHook(Builder, "__offspan_list", Builder.getVoidTy(),
               {listAt(Storage, Index), Shape, Held})
          ->getCalledFunction()
          ->setOnlyAccessesInaccessibleMemOrArgMem();
    }
    Builder.CreateStore(Builder.getInt64(0), Count);
  }

  Value *listAt(Value *Row, size_t Index) {
    return Builder.CreateConstGEP1_64(Long, Row, (Used + Index) * Length);
  }

  AllocaInst *newCount() {
    Builder.SetInsertPoint(&Nest.Start->getFunction()->getEntryBlock().front());
    Counts.push_back(Builder.CreateAlloca(Long));
    Builder.SetInsertPoint(Nest.Start);
    Builder.CreateStore(Builder.getInt64(0), Counts.back());
    return Counts.back();
  }

  void enterIfCounted(AllocaInst *Count, Instruction *Before) {
    Builder.SetInsertPoint(Before);
    Value *IsCounted = Builder.CreateIsNotNull(Builder.CreateLoad(Long, Count));
    Builder.SetInsertPoint(SplitBlockAndInsertIfThen(IsCounted, Before, false));
  }

  ListingNest &Nest;
  SmallVectorImpl<AllocaInst *> &Counts;
  IRBuilder<> Builder;
  Type *Long;
  Value *Storage = nullptr;
  uint64_t Length = 0; // Of each list.
  uint64_t Used = 0;   // How many lists earlier groups have taken.
};

} // namespace

void listScatteredAccesses(Function &F, FunctionAnalysisManager &Analyses) {
  const LoopInfo &Loops = Analyses.getResult<LoopAnalysis>(F);
  SmallVector<ListingNest, 2> Nests;
  for (const Loop *L : Loops)
    findNests(*L, Loops, Analyses.getResult<ScalarEvolutionAnalysis>(F), Nests);

  SmallVector<AllocaInst *> Counts;
  for (ListingNest &Nest : Nests)
    ListWriter(Nest, Counts).run();
  for (const ListingNest &Nest : Nests)
    for (Group Each : Nest.Groups)
      for (Instruction *Call : concat<Instruction *>(Each.Listed, Each.Fixed))
        Call->eraseFromParent();
  if (!Counts.empty()) {
    DominatorTree Dominators(F);
    PromoteMemToReg(Counts, Dominators);
  }
}

} // namespace offspan
