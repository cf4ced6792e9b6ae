#include "OpenMPLoop.h"

using namespace llvm;

namespace offspan {
namespace {

constexpr uint64_t DistributeChunked = 91;
constexpr uint64_t DistributeStatic = 92;

struct ScheduleNumber {
  uint64_t Number;
  Schedule Meaning;
};

// libomp's `sched_type`. The numbers from 65 to 70 are those of `ordered` loops.
constexpr ScheduleNumber ScheduleNumbers[] = {
    {33, {SCHEDULE_STATIC, true}}, {34, {SCHEDULE_STATIC, false}},  {35, {SCHEDULE_DYNAMIC, true}},
    {36, {SCHEDULE_GUIDED, true}}, {37, {SCHEDULE_RUNTIME, false}}, {38, {SCHEDULE_AUTO, false}},
    {45, {SCHEDULE_STATIC, true}}, {46, {SCHEDULE_GUIDED, true}},   {47, {SCHEDULE_RUNTIME, false}},
    {65, {SCHEDULE_STATIC, true}}, {66, {SCHEDULE_STATIC, false}},  {67, {SCHEDULE_DYNAMIC, true}},
    {68, {SCHEDULE_GUIDED, true}}, {69, {SCHEDULE_RUNTIME, false}}, {70, {SCHEDULE_AUTO, false}},
    {91, {SCHEDULE_STATIC, true}}, {92, {SCHEDULE_STATIC, false}},
};

// libomp's number for the schedule of a call that shares out a loop, without its modifiers.
uint64_t scheduleNumber(const CallBase &Call) {
  const auto *Number = dyn_cast<ConstantInt>(Call.getArgOperand(2));
  return Number ? Number->getZExtValue() & UINT8_MAX : 0;
}

bool isNamed(const Value *Thing, std::initializer_list<StringRef> Prefixes) {
  return any_of(Prefixes, [&](StringRef Prefix) { return Thing->getName().starts_with(Prefix); });
}

// `simdlen` gives a width too, but then all accesses are declared parallel.
unsigned lanesOf(const Loop &L) {
  if (!getBooleanLoopAttribute(&L, "llvm.loop.vectorize.enable"))
    return 1;
  return findOptionMDForLoop(&L, "llvm.loop.parallel_accesses")
             ? unsigned{ANY_LANES}
             : getIntLoopAttribute(&L, "llvm.loop.vectorize.width", ANY_LANES);
}

Loop *chunksAround(Loop &L) {
  Loop *Outer = L.getParentLoop();
  return Outer &&
                 (isNamed(Outer->getHeader(), {"omp.dispatch.cond", "omp_dispatch.header"}) ||
                  Outer->getHeader()->getName().contains(".outer.cond")) &&
                 Outer->getSubLoops().size() == 1
             ? Outer
             : &L;
}

// The last instruction that runs before a block on every path, and passes a test.
template <typename Test>
Instruction *lastBefore(const DominatorTree &Dominators, const BasicBlock *Block, Test Passes) {
  for (const DomTreeNode *Node = Dominators.getNode(Block)->getIDom(); Node; Node = Node->getIDom())
    for (Instruction &I : reverse(*Node->getBlock()))
      if (Passes(I))
        return &I;
  return nullptr;
}

BasicBlock *bodyAfter(const BasicBlock &Test) {
  const auto *Branch = dyn_cast<BranchInst>(Test.getTerminator());
  return Branch && Branch->isConditional() ? Branch->getSuccessor(0) : nullptr;
}

// Whether a `distribute` passes its bound to an inner construct. That of `teams loop` may have
// none.
bool handsOn(const Loop &L, const Value *Bound) {
  return any_of(Bound->users(), [&](const User *Each) {
    return isa<LoadInst>(Each) && L.contains(cast<LoadInst>(Each));
  });
}

loop_construct constructOf(const Instruction &Start) {
  const uint64_t Schedule = scheduleNumber(cast<CallBase>(Start));
  return Schedule == DistributeChunked || Schedule == DistributeStatic ? LOOP_DISTRIBUTE : LOOP_FOR;
}

} // namespace

bool sharesOut(const Instruction &I) {
  const auto *Call = dyn_cast<CallBase>(&I);
  return Call &&
         isNamed(Call->getCalledOperand(), {"__kmpc_for_static_init_", "__kmpc_dispatch_init_"});
}

Schedule scheduleOf(const OpenMPLoop &Own) {
  if (!sharesOut(*Own.Start))
    return {SCHEDULE_NONE, false};
  const auto *Known = find_if(ScheduleNumbers, [&](const ScheduleNumber &Each) {
    return Each.Number == scheduleNumber(cast<CallBase>(*Own.Start));
  });
  return Known == std::end(ScheduleNumbers) ? Schedule{SCHEDULE_RUNTIME, false} : Known->Meaning;
}

OpenMPLoops::OpenMPLoops(Function &F) : Dominators(F), Loops(Dominators) {
  for (Loop *L : Loops.getLoopsInPreorder()) {
    Instruction &First = L->getHeader()->front();
    auto *Variable = isa<LoadInst>(First) ? dyn_cast<AllocaInst>(First.getOperand(0)) : nullptr;
    if (Variable && isNamed(Variable, {".omp.iv"}) && isNamed(L->getHeader(), {"omp.inner.for"}))
      addClangLoop(*L, *Variable);
    else if (isa<PHINode>(First) && isNamed(&First, {"omp_loop.iv", "omp_collapsed.iv"}))
      addFlangLoop(*L, cast<PHINode>(First));
  }
}

// Where the counter gets its first value tells the constructs apart.
void OpenMPLoops::addClangLoop(Loop &L, AllocaInst &Counter) {
  Instruction *Store = lastBefore(Dominators, L.getHeader(), [&](const Instruction &I) {
    return isa<StoreInst>(I) && I.getOperand(1) == &Counter;
  });
  BasicBlock *Body = bodyAfter(*L.getHeader());
  if (!Store || !Body)
    return;
  Value *First = Store->getOperand(0);
  while (isa<CastInst>(First))
    First = cast<CastInst>(First)->getOperand(0);
  const Value *Bound = isa<LoadInst>(First) ? cast<LoadInst>(First)->getPointerOperand() : First;

  OpenMPLoop Own{&L, &L, Store, Body, &Counter, LOOP_SIMD, lanesOf(L)};
  if (isNamed(Bound, {".lb..addr"})) {
    Own.Construct = LOOP_TASKLOOP;
  } else if (isNamed(Bound, {".omp.lb"}) ||
             (isNamed(Bound, {".omp.comb.lb"}) && !handsOn(L, Bound))) {
    Own.Start = lastBefore(Dominators, L.getHeader(), sharesOut);
    Own.Chunks = chunksAround(L);
    if (!Own.Start)
      return;
    Own.Construct = constructOf(*Own.Start);
  } else if (!isa<ConstantInt>(Bound)) {
    return; // The `distribute` of a combined construct, whose `for` counts the same iterations.
  }
  Found.push_back(Own);
}

void OpenMPLoops::addFlangLoop(Loop &L, PHINode &Counter) {
  const BasicBlock *Test = L.getHeader()->getSingleSuccessor();
  BasicBlock *Body = Test ? bodyAfter(*Test) : nullptr;
  Instruction *Start = lastBefore(Dominators, L.getHeader(), [](const Instruction &I) {
    return sharesOut(I) || !isNamed(I.getParent(), {"omp_loop.preheader", "omp_collapsed.preheader",
                                                    "omp_dispatch."});
  });
  if (!Body || !Start)
    return;
  if (!sharesOut(*Start)) {
    if (lanesOf(L) > 1)
      Found.push_back({&L, &L, Start, Body, &Counter, LOOP_SIMD, lanesOf(L)});
    return;
  }
  // A static loop counts from the start of the thread's chunk, and adds that first.
  const bool IsStatic = cast<CallBase>(Start)->getCalledOperand()->getName().contains("static");
  Value *Number = IsStatic ? static_cast<Value *>(&Body->front()) : &Counter;
  if (!IsStatic || is_contained(Body->front().operands(), &Counter))
    Found.push_back({&L, chunksAround(L), Start, Body, Number, constructOf(*Start), lanesOf(L)});
}

} // namespace offspan
