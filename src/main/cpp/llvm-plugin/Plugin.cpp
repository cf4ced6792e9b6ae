// Offspan's instrumentation for clang and flang.
//
// 1. Before any optimisation, each access of the source gets a marker: a call that names its bytes.
//    OpenMP's loops get a call in each iteration. Regions keep a plain copy, for unrecorded runs.
// 2. The optimiser may move, merge or invent loads and stores, but leaves the markers as they are.
// 3. Before vectorisation, the markers of an affine loop become summaries that follow the loop.
// 4. Last, the remaining markers become code that adds their addresses to lists, and functions get
//    frames.
#include "Copies.h"
#include "Steps.h"
#include "Versions.h"

#include "llvm/Passes/PassBuilder.h"
#include "llvm/Transforms/Scalar/SROA.h"
#include "llvm/Transforms/Utils/LoopSimplify.h"
#include "llvm/Transforms/Utils/ModuleUtils.h"

using namespace llvm;

namespace offspan {
namespace {

struct Marking : PassInfoMixin<Marking> {
  explicit Marking(bool Optimising) : Optimising(Optimising) {}

  PreservedAnalyses run(Module &M, ModuleAnalysisManager & /*unused*/) const {
    const auto Plain = Optimising ? makePlainCopies(M) : MapVector<Function *, Function *>();
    findIndependentAccesses(M);
    for (Function &F : M) {
      // The sanitizer's pass is in clang's pipeline too, and this attribute keeps it away.
      if (F.isDeclaration() || F.hasFnAttribute(Attribute::Naked) ||
          F.hasFnAttribute(Attribute::DisableSanitizerInstrumentation))
        continue;
      excuseLibraryCode(F);
      markRegions(F);
      markSections(F);
      markIterations(F);
      if (F.hasFnAttribute(Attribute::SanitizeThread) || isFortran(M))
        markAccesses(F);
      if (isFortran(M))
        markFortranLibrary(F);
      markSynchronisation(F);
      F.removeFnAttr(Attribute::SanitizeThread);
      F.addFnAttr(Attribute::DisableSanitizerInstrumentation);
      F.addFnAttr(Unlowered);
      if (Function *Copy = Plain.lookup(&F))
        choosePlainCopy(F, *Copy);
    }
    return PreservedAnalyses::none();
  }

  static bool isRequired() { return true; }

private:
  bool Optimising;
};

// A marker keeps its variable in memory, and a variable in memory hides the pointers that it holds.
struct Pruning : PassInfoMixin<Pruning> {
  static PreservedAnalyses run(Function &F, FunctionAnalysisManager &Analyses) {
    describeErrno(F);
    do
      Analyses.invalidate(F, SROAPass(SROAOptions::PreserveCFG).run(F, Analyses));
    while (dropPrivateMarkers(F));
    return PreservedAnalyses::allInSet<CFGAnalyses>();
  }
};

struct Summarising : PassInfoMixin<Summarising> {
  static PreservedAnalyses run(Function &F, FunctionAnalysisManager &Analyses) {
    dropPrivateMarkers(F);
    dropRepeatedReads(F, Analyses);
    summariseLoops(F, Analyses);
    return PreservedAnalyses::none();
  }
};

struct Lowering : PassInfoMixin<Lowering> {
  explicit Lowering(bool Optimising) : Optimising(Optimising) {}

  PreservedAnalyses run(Module &M, ModuleAnalysisManager & /*unused*/) const {
    for (Function &F : M) {
      if (!F.isDeclaration() && F.hasFnAttribute(Unlowered)) {
        F.removeFnAttr(Unlowered);
        lowerMarkers(F, Optimising && !F.hasOptNone());
      }
    }
    // The sanitizer's pass would add the same constructor, but flang does not run that.
    getOrCreateSanitizerCtorAndInitFunctions(
        M, "tsan.module_ctor", "__tsan_init", {}, {},
        [&](Function *Constructor, FunctionCallee) { appendToGlobalCtors(M, Constructor, 0); });
    return PreservedAnalyses::none();
  }

  static bool isRequired() { return true; }

private:
  bool Optimising;
};

void registerPasses(PassBuilder &Builder) {
  Builder.registerPipelineStartEPCallback([](ModulePassManager &Passes, OptimizationLevel Level) {
    Passes.addPass(Marking(Level != OptimizationLevel::O0));
  });
  // This point lies between the inlining of a function's callees and its simplification.
  Builder.registerCGSCCOptimizerLateEPCallback(
      [](CGSCCPassManager &Passes, OptimizationLevel Level) {
        if (Level != OptimizationLevel::O0)
          Passes.addPass(createCGSCCToFunctionPassAdaptor(Pruning()));
      });
  Builder.registerVectorizerStartEPCallback(
      [](FunctionPassManager &Passes, OptimizationLevel Level) {
        if (Level != OptimizationLevel::O0) {
          Passes.addPass(LoopSimplifyPass());
          Passes.addPass(Summarising());
        }
      });
  Builder.registerOptimizerLastEPCallback(
      [](ModulePassManager &Passes, OptimizationLevel Level, auto... /*since LLVM 20*/) {
        Passes.addPass(Lowering(Level != OptimizationLevel::O0));
      });
}

} // namespace
} // namespace offspan

extern "C" LLVM_ATTRIBUTE_WEAK PassPluginLibraryInfo llvmGetPassPluginInfo() {
  return pluginInfo("offspan", offspan::registerPasses);
}
