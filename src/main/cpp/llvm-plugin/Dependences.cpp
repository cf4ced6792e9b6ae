#include "Dependences.h"

#include "Copies.h"

#include "Variables.h"

#include "common/control_flow.h"

#include "llvm/IR/CFG.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Operator.h"

using namespace llvm;

namespace offspan {
namespace {

using Node = Dependences::Node;
using PlaceUse = Dependences::Use;

bool decidesSingle(const Value *Condition) {
  const auto *Test = dyn_cast<CmpInst>(Condition);
  const auto *Call = Test ? dyn_cast<CallBase>(Test->getOperand(0)) : nullptr;
  return Call && Call->getCalledOperand()->getName() == "__kmpc_single";
}

bool isThreadLocal(const Value *Thing) {
  const auto *Global = dyn_cast<GlobalValue>(Thing->stripInBoundsOffsets());
  return Global && Global->isThreadLocal();
}

// A function like `sqrt`, of which nothing is known before optimisation.
bool isArithmetic(const CallBase &Call) {
  return !Call.arg_empty() &&
         all_of(Call.args(), [](const Use &Each) { return Each->getType()->isFloatingPointTy(); });
}

Dependence dependenceOfRuntime(StringRef Name) {
  if (Name.starts_with("__kmpc_dispatch_next") || Name == "__kmpc_global_thread_num")
    return Dependence::None;
  return Name.starts_with("__kmpc_mas") || Name == "__kmpc_single" ||
                 Name.contains("threadprivate") || Name.contains("get_th_data")
             ? Dependence::Varies
             : Dependence::Unknown;
}

std::optional<std::int64_t> constantOf(const Value *Operand) {
  const auto *Number = dyn_cast<ConstantInt>(Operand);
  return Number && Number->getBitWidth() <= 64 ? std::optional(Number->getSExtValue())
                                               : std::nullopt;
}

class FunctionReader {
public:
  Dependences Graph;

  FunctionReader(Function &F, const TeamSizes &Sizes) : Sizes(Sizes), Loops(F) {
    Graph.isOutlined = isOutlined(F);
    Graph.mayBeReplaced = F.isInterposable();
    Graph.canBeCopied = canBeCopied(F);
    for (const Argument &Parameter : F.args())
      readParameter(Parameter);
    readBranches(F);
    for (const Instruction &I : instructions(F))
      Positions.try_emplace(&I, Positions.size() + 1);
    for (const Instruction &I : instructions(F))
      readInstruction(I);
    for (const OpenMPLoop &Each : Loops.all())
      if (Each.Construct != LOOP_SIMD)
        readLoop(Each);
  }

private:
  void readLoop(const OpenMPLoop &Own) {
    for (const Value *Variable : carriedVariables(Own))
      Graph.raise({Variable, Dependences::Contents}, Dependence::Varies);
    if (const Schedule Given = scheduleOf(Own); Given.Kind == SCHEDULE_STATIC && Given.HasChunk)
      Graph.cyclicLoops.insert(Positions[Own.Body->getTerminator()]);
  }

  void readParameter(const Argument &Parameter) {
    Graph.parameters.push_back(static_cast<const Value *>(&Parameter));
    if (Parameter.hasByValAttr())
      Graph.flow({&Parameter}, {&Parameter, Dependences::Contents});
  }

  void readBranches(const Function &F) {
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
    if (any_of(I.operands(), isThreadLocal))
      Graph.raise({&I}, Dependence::Varies);
    if (I.isAtomic()) {
      Graph.raise({&I}, Dependence::Atomic);
      Graph.signals.push_back({statementOf(I), {&I, Dependences::Address}});
    }
    if (I.getOpcode() == Instruction::SRem || I.getOpcode() == Instruction::URem)
      Graph.raise({&I}, Sizes.ofRemainder(constantOf(I.getOperand(1))));
    if (const auto *Load = dyn_cast<LoadInst>(&I)) {
      if (Load->isAtomic())
        use(Load->getPointerOperand(), {&I});
      else
        load(Load->getPointerOperand(), {&I});
      access(I, {Load->getPointerOperand()}, false);
    } else if (const auto *Store = dyn_cast<StoreInst>(&I)) {
      if (spilledParameter(Store->getPointerOperand()))
        Graph.flow({Store->getValueOperand()}, {&I});
      else
        use(Store->getValueOperand(), {&I});
      store(I, Store->getPointerOperand(), PlaceUse::Stores);
      access(I, {Store->getPointerOperand()}, true);
    } else if (const auto *Copy = dyn_cast<MemIntrinsic>(&I)) {
      if (isa<MemTransferInst>(Copy))
        load(Copy->getArgOperand(1), {&I});
      Graph.flow({Copy->getArgOperand(1)}, {&I});
      Graph.flow({Copy->getLength()}, {&I});
      store(I, Copy->getRawDest(), PlaceUse::Overwrites);
      access(I, {Copy->getRawDest(), Copy->getArgOperand(1), Copy->getLength()}, true);
    } else if (const auto *Call = dyn_cast<CallBase>(&I)) {
      call(*Call);
    } else if (isa<ReturnInst>(I) && I.getNumOperands() > 0) {
      use(I.getOperand(0), Dependences::Result);
      Graph.returned = pointeeOf(I.getOperand(0));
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
    if (isa<AtomicRMWInst, AtomicCmpXchgInst>(I)) {
      store(I, I.getOperand(0), PlaceUse::Stores);
      access(I, {I.getOperand(0)}, false);
    }
    if (const auto *Choice = dyn_cast<PHINode>(&I))
      for (const BasicBlock *From : Choice->blocks()) {
        Graph.flow({From, Dependences::Assigns}, {&I});
        if (From->getTerminator()->getNumSuccessors() > 1)
          Graph.flow({From->getTerminator()->getOperand(0)}, {&I});
      }
  }

  static std::optional<Place> pointeeOf(const Value *Operand) {
    if (!Operand->getType()->isPointerTy())
      return std::nullopt;
    return placeAt(Operand);
  }

  void use(const Value *Operand, Node User) {
    if (Operand->getType()->isPointerTy())
      Graph.uses.push_back({PlaceUse::Escapes, placeAt(Operand), User});
    if (!isa<Constant>(Operand))
      Graph.flow({Operand}, User);
  }

  void load(const Value *Address, Node Loaded) {
    Graph.flow({Address}, Loaded);
    const Place From = placeAt(Address);
    Graph.uses.push_back({PlaceUse::Loads, From, Loaded});
    // Each task of a taskloop has its own copy of an object, and so of what that points to.
    if (liesInTask(Address) && isa<GEPOperator>(Address))
      Graph.raise(Loaded, Dependence::Varies);
  }

  void store(const Instruction &I, const Value *Address, PlaceUse::Kind Kind) {
    Graph.flow({Address}, {&I});
    Graph.uses.push_back({Kind, placeAt(Address), {&I}, I.getParent()});
  }

  void access(const Instruction &I, ArrayRef<const Value *> Operands, bool Writes) {
    if (Operands.size() == 1 && privateVariableAt(Operands.front()))
      return;
    Dependences::Access Made{statementOf(I), 0, {&I, Dependences::Address}, {}, Writes};
    for (const Value *Operand : Operands) {
      Graph.flow({Operand}, Made.address);
      if (isThreadLocal(Operand))
        Graph.raise(Made.address, Dependence::Varies);
      if (Operand->getType()->isPointerTy())
        Made.places.push_back(placeAt(Operand));
    }
    Graph.accesses.push_back(Made);
  }

  void call(const CallBase &Call) {
    const Function *Callee = Call.getCalledFunction();
    const bool Returns = Flow.canReturnFrom(Call.getParent());
    if (isBookkeepingCall(Call)) {
      Graph.raise({&Call}, Callee ? dependenceOfRuntime(Callee->getName()) : Dependence::Unknown);
      if (Callee && Callee->getName() != "__kmpc_global_thread_num")
        Graph.signals.push_back({statementOf(Call), {&Call, Dependences::Address}});
      return;
    }
    if (isa<IntrinsicInst>(Call) && Call.getType()->isVoidTy())
      return;
    const Dependence Result =
        !Callee ? Dependence::Unknown
        : isa<IntrinsicInst>(Call) || (isArithmetic(Call) && Callee->isDeclaration())
            ? Dependence::None
            : dependenceOfCall(Callee->getName().str());
    const bool Writes = Returns && Result == Dependence::Unknown;
    Dependences::Call Made{statementOf(Call),
                           static_cast<const Value *>(&Call),
                           Returns ? Callee : nullptr,
                           {},
                           Result,
                           Writes,
                           Writes && !isFortranRuntime(Call.getCalledOperand()->getName().str())};
    for (const Use &Given : Call.args())
      Made.arguments.push_back(argument(Call, Given));
    Graph.calls.push_back(Made);
    if (Returns)
      Graph.flow({&Call}, Dependences::Result, Dependences::Tainted);
  }

  Dependences::Argument argument(const CallBase &Call, const Use &Given) {
    const Node Passed{&Given};
    Graph.flow({Given.get()}, Passed);
    if (isThreadLocal(Given))
      Graph.raise(Passed, Dependence::Varies);
    // The fields of an object that is passed by value, or is a task's own, are not told apart.
    if (liesInTask(Given) || Call.isByValArgument(Call.getArgOperandNo(&Given)))
      Graph.raise(Passed, Dependence::Unknown);
    return {Passed, pointeeOf(Given)};
  }

  Dependences::Statement statementOf(const Instruction &I) {
    const auto *Around = find_if(Loops.all(), [&](const OpenMPLoop &Each) {
      return Each.Construct != LOOP_SIMD && Each.Iterations->contains(&I);
    });
    return {Positions[&I], I.getParent(),
            Around == Loops.all().end() ? 0 : Positions[Around->Body->getTerminator()]};
  }

  const TeamSizes &Sizes;
  OpenMPLoops Loops;
  ControlFlow Flow;
  DenseMap<const Instruction *, Position> Positions;
};

} // namespace

bool isOutlined(const Function &F) {
  return F.hasLocalLinkage() &&
         (F.getName().contains("omp_outlined") || F.getName().contains(".omp_par"));
}

TeamSizes teamSizesIn(const Module &M) {
  TeamSizes Found{!M.getFunction("main") && !M.getFunction("_QQmain"), {}};
  for (const Function &F : M) {
    if (!asksForTeamSize(F.getName().str()) && F.getName() != "__kmpc_push_num_threads")
      continue;
    Found.mayBeKnown = true;
    for (const User *Each : F.users())
      if (const auto *Call = dyn_cast<CallBase>(Each); Call && !Call->arg_empty())
        if (const auto Size = constantOf(Call->getArgOperand(Call->arg_size() - 1)))
          Found.constants.insert(*Size);
  }
  return Found;
}

Dependences dependencesOf(Function &F, const TeamSizes &Sizes) {
  return FunctionReader(F, Sizes).Graph;
}

} // namespace offspan
