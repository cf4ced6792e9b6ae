// An access is independent if neither its address nor whether it happens depends on the thread: any
// other thread would make the same one in that iteration, unit or task. The analysis ignores the
// order of statements, and follows calls only within the module. What it cannot follow is unknown.
#include "Callees.h"
#include "Steps.h"
#include "Variables.h"

#include "common/control_flow.h"

#include "llvm/IR/CFG.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Operator.h"

#include <list>

using namespace llvm;

namespace offspan {
namespace {

using Node = Dependences::Node;

// The body of a region or task, whose parameters lead to its shared variables.
bool isOutlined(const Function &F) {
  return F.hasLocalLinkage() &&
         (F.getName().contains("omp_outlined") || F.getName().contains(".omp_par"));
}

bool hasOnlyKnownCallers(const Function &F) { return F.hasLocalLinkage() && !F.hasAddressTaken(); }

bool decidesSingle(const Value *Condition) {
  const auto *Test = dyn_cast<CmpInst>(Condition);
  const auto *Call = Test ? dyn_cast<CallBase>(Test->getOperand(0)) : nullptr;
  return Call && Call->getCalledOperand()->getName() == "__kmpc_single";
}

// Adds one function to the graph.
class FunctionReader {
public:
  FunctionReader(Function &F, Dependences &Graph, Callees &Calls)
      : F(F), Graph(Graph), Calls(Calls) {}

  void read(ArrayRef<OpenMPLoop> Loops) {
    if (!isOutlined(F) && !hasOnlyKnownCallers(F)) {
      Graph.raise({&F, Dependences::Runs}, Dependence::Unknown);
      for (const Argument &Parameter : F.args())
        Graph.raise({&Parameter}, Dependence::Unknown);
    }
    readBranches();
    for (const Instruction &I : instructions(F))
      readInstruction(I);
    for (const OpenMPLoop &Each : Loops)
      if (Each.Construct != LOOP_SIMD)
        for (const Value *Variable : carriedVariables(Each))
          Graph.raise({Variable, Dependences::Contents}, Dependence::Varies);
    Graph.endFunction();
  }

private:
  void readBranches() {
    ControlFlow Flow;
    for (const BasicBlock &Block : F) {
      const Instruction *Last = Block.getTerminator();
      const Value *Condition = isa<CallBase>(Last) ? Last : nullptr;
      if (!Condition && Last->getNumSuccessors() > 1)
        Condition = Last->getOperand(0);
      Flow.add(&Block, {{succ_begin(&Block), succ_end(&Block)},
                        Condition,
                        Condition && decidesSingle(Condition),
                        isa<ReturnInst>(Last)});
    }
    Flow.addTo(Graph);
  }

  void readInstruction(const Instruction &I) {
    if (I.isAtomic() || any_of(I.operands(), isThreadLocal))
      Graph.raise({&I}, Dependence::Varies);
    if (const auto *Load = dyn_cast<LoadInst>(&I)) {
      load(Load->getPointerOperand(), {&I});
    } else if (const auto *Store = dyn_cast<StoreInst>(&I)) {
      use(Store->getValueOperand(), {&I});
      store({&I}, Store->getPointerOperand(), I);
    } else if (const auto *Copy = dyn_cast<MemIntrinsic>(&I)) {
      if (isa<MemTransferInst>(Copy))
        load(Copy->getArgOperand(1), {&I});
      Graph.flow({Copy->getArgOperand(1)}, {&I});
      Graph.flow({Copy->getLength()}, {&I});
      store({&I}, Copy->getRawDest(), I, true);
    } else if (const auto *Call = dyn_cast<CallBase>(&I)) {
      call(*Call);
    } else {
      combine(I);
    }
  }

  void combine(const Instruction &I) {
    for (const Value *Operand : I.operands()) {
      if (isa<GetElementPtrInst>(I))
        Graph.flow({Operand}, {&I});
      else if (!I.isTerminator())
        use(Operand, {&I});
    }
    if (isa<AtomicRMWInst, AtomicCmpXchgInst>(I))
      Graph.noteWrite(accessPathOf(I.getOperand(0)), false);
    if (const auto *Choice = dyn_cast<PHINode>(&I))
      for (const BasicBlock *From : Choice->blocks()) {
        Graph.flow({From, Dependences::Assigns}, {&I});
        if (From->getTerminator()->getNumSuccessors() > 1)
          Graph.flow({From->getTerminator()->getOperand(0)}, {&I});
      }
  }

  // Whoever has the address of a private variable may do anything with it.
  void use(const Value *Operand, Node User) {
    if (const Value *Variable = privateVariableAt(Operand)) {
      Graph.raise({Variable, Dependences::Contents}, Dependence::Unknown);
      Graph.flow({Variable, Dependences::Contents}, User);
    }
    if (!isa<Constant>(Operand))
      Graph.flow({Operand}, User);
  }

  void load(const Value *Address, Node Loaded) {
    Graph.flow({Address}, Loaded);
    const Value *Variable = privateVariableAt(Address);
    if (!Variable) {
      Graph.noteRead(accessPathOf(Address), Loaded);
      return;
    }
    Graph.flow({Variable, Dependences::Contents}, Loaded);
    // Each task of a taskloop has its own copy of an object, and so of what that points to.
    if (isPrivateToTask(Variable) && isa<GEPOperator>(Address))
      Graph.raise(Loaded, Dependence::Varies);
  }

  void store(Node Stored, const Value *Address, const Instruction &At, bool Beyond = false) {
    const Value *Variable = privateVariableAt(Address);
    if (!Variable) {
      Graph.noteWrite(accessPathOf(Address), Beyond);
      return;
    }
    for (const Node From : {Stored, Node{Address}, Node{At.getParent(), Dependences::Assigns}})
      Graph.flow(From, {Variable, Dependences::Contents});
  }

  void call(const CallBase &Call) {
    const Callees::Effect Effect = Calls.of(Call);
    Graph.raise({&Call}, Effect.Result);
    if (isBookkeepingCall(Call) || (isa<IntrinsicInst>(Call) && Call.getType()->isVoidTy()))
      return;
    for (const Value *Given : Call.args()) {
      use(Given, {&Call});
      if (!Given->getType()->isPointerTy())
        continue;
      load(Given, {&Call});
      if (Effect.Writes)
        store({&Call}, Given, Call, true);
    }
    const Function *Callee = Call.getCalledFunction();
    if (!Callee || isOutlined(*Callee) || !hasOnlyKnownCallers(*Callee))
      return;
    // One caller must not make a function vary for all, or no loop that calls it would be checked.
    for (const Node From : {Node{&F, Dependences::Runs}, Node{Call.getParent(), Dependences::Runs}})
      Graph.flow(From, {Callee, Dependences::Runs}, Dependence::Unknown);
    for (const auto &[Given, Parameter] : zip(Call.args(), Callee->args())) {
      Graph.flow({Given.get()}, {&Parameter}, Dependence::Unknown);
      if (privateVariableAt(Given))
        Graph.raise({&Parameter}, Dependence::Unknown);
    }
  }

  Function &F;
  Dependences &Graph;
  Callees &Calls;
};

// What the accesses of an instruction depend on within its function, if it has any to shared
// memory.
std::optional<Dependence> dependenceOfAccess(const Instruction &I, const Dependences &Graph) {
  SmallVector<const Value *, 3> Operands;
  if (isa<LoadInst, StoreInst>(I))
    Operands.push_back(getLoadStorePointerOperand(&I));
  else if (isa<AtomicRMWInst, AtomicCmpXchgInst>(I))
    Operands.push_back(I.getOperand(0));
  else if (const auto *Copy = dyn_cast<MemIntrinsic>(&I))
    Operands.append({Copy->getArgOperand(0), Copy->getArgOperand(1), Copy->getLength()});
  if (Operands.empty() || (Operands.size() == 1 && privateVariableAt(Operands.front())))
    return std::nullopt;
  Dependence Found = Graph.of({I.getParent(), Dependences::Runs});
  for (const Value *Operand : Operands)
    Found = std::max({Found, Graph.of({Operand}),
                      isThreadLocal(Operand)       ? Dependence::Varies
                      : privateVariableAt(Operand) ? Dependence::Unknown
                                                   : Dependence::None});
  return Found;
}

bool writesByThread(const Instruction &I, const Dependences &Graph, Callees &Calls) {
  const auto *Call = dyn_cast<CallBase>(&I);
  if (!Call || isa<MemIntrinsic>(I))
    return !isa<LoadInst, AtomicRMWInst, AtomicCmpXchgInst>(I) &&
           dependenceOfAccess(I, Graph) == Dependence::Varies;
  return Calls.of(*Call).Writes &&
         std::max(Graph.of({&I}), Graph.of({I.getParent(), Dependences::Runs})) ==
             Dependence::Varies;
}

void annotate(Function &F, ArrayRef<OpenMPLoop> Loops, const Dependences &Graph, Callees &Calls) {
  MDNode *Mark = MDNode::get(F.getContext(), {});
  const bool AlwaysRuns = Graph.of({&F, Dependences::Runs}) == Dependence::None;
  for (Instruction &I : instructions(F)) {
    // All threads of a team come to a worksharing loop, whoever has called its function.
    const auto *Around = find_if(Loops, [&](const OpenMPLoop &Each) {
      return Each.Construct != LOOP_SIMD && Each.Iterations->contains(&I);
    });
    if ((AlwaysRuns || Around != Loops.end()) && dependenceOfAccess(I, Graph) == Dependence::None)
      I.setMetadata(IndependentOfThread, Mark);
    if (Around != Loops.end() && writesByThread(I, Graph, Calls))
      Around->Body->getTerminator()->setMetadata(VariesByThread, Mark);
  }
}

} // namespace

void findIndependentAccesses(Module &M) {
  if (none_of(M, [](const Function &F) { return F.getName().starts_with("__kmpc_"); }))
    return;
  Dependences Graph;
  Callees Calls;
  std::list<std::pair<Function *, OpenMPLoops>> Read;
  for (Function &F : M) {
    // The functions of headers, of which there can be thousands, have callers in other modules.
    if (F.isDeclaration() ||
        (!F.hasLocalLinkage() && none_of(instructions(F), [](const Instruction &I) {
          const auto *Call = dyn_cast<CallBase>(&I);
          const Function *Callee = Call ? Call->getCalledFunction() : nullptr;
          return sharesOut(I) || (Callee && hasOnlyKnownCallers(*Callee));
        })))
      continue;
    const OpenMPLoops &Loops = Read.emplace_back(&F, F).second;
    FunctionReader(F, Graph, Calls).read(Loops.all());
  }
  Graph.solve();
  for (const auto &[F, Loops] : Read)
    annotate(*F, Loops.all(), Graph, Calls);
}

} // namespace offspan
