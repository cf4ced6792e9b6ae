// All that differs between the releases of LLVM from 16 to 22.
#pragma once

#include "llvm/Analysis/CaptureTracking.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/ScalarEvolutionExpander.h"

#if LLVM_VERSION_MAJOR >= 22
#include "llvm/Plugins/PassPlugin.h"
#else
#include "llvm/Passes/PassPlugin.h"
#endif

inline llvm::PassPluginLibraryInfo pluginInfo(const char *Name,
                                              void (*Register)(llvm::PassBuilder &)) {
  llvm::PassPluginLibraryInfo Info{};
  Info.APIVersion = LLVM_PLUGIN_API_VERSION;
  Info.PluginName = Name;
  Info.PluginVersion = "1";
  Info.RegisterPassBuilderCallbacks = Register;
  return Info;
}

namespace offspan {

// Whether a pointer may be stored, returned or handed on. Past `MostUses`, it is taken to be.
inline bool mayEscape(const llvm::Value *Pointer, unsigned MostUses) {
#if LLVM_VERSION_MAJOR >= 21
  return llvm::PointerMayBeCaptured(Pointer, true, MostUses);
#else
  return llvm::PointerMayBeCaptured(Pointer, true, true, MostUses);
#endif
}

inline llvm::Attribute capturesNothing(llvm::LLVMContext &Context) {
#if LLVM_VERSION_MAJOR >= 21
  return llvm::Attribute::getWithCaptureInfo(Context, llvm::CaptureInfo::none());
#else
  return llvm::Attribute::get(Context, llvm::Attribute::NoCapture);
#endif
}

inline llvm::CallInst *saveStack(llvm::IRBuilder<> &Builder) {
#if LLVM_VERSION_MAJOR >= 18
  return Builder.CreateStackSave();
#else
  return Builder.CreateIntrinsic(llvm::Intrinsic::stacksave, {}, {});
#endif
}

inline llvm::CallInst *restoreStack(llvm::IRBuilder<> &Builder, llvm::Value *Saved) {
#if LLVM_VERSION_MAJOR >= 18
  return Builder.CreateStackRestore(Saved);
#else
  return Builder.CreateIntrinsic(llvm::Intrinsic::stackrestore, {}, {Saved});
#endif
}

inline void moveBefore(llvm::Instruction &Moved, llvm::Instruction &Next) {
#if LLVM_VERSION_MAJOR >= 20
  Moved.moveBefore(Next.getIterator());
#else
  Moved.moveBefore(&Next);
#endif
}

inline llvm::SCEVExpander expanderFor(llvm::ScalarEvolution &Evolution,
                                      [[maybe_unused]] const llvm::Module &M) {
#if LLVM_VERSION_MAJOR >= 22
  return llvm::SCEVExpander(Evolution, "offspan", false);
#else
  return llvm::SCEVExpander(Evolution, M.getDataLayout(), "offspan", false);
#endif
}

} // namespace offspan
