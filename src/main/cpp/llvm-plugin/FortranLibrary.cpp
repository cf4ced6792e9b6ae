#include "Marker.h"
#include "Steps.h"

#include "llvm/IR/InstIterator.h"

using namespace llvm;

namespace offspan {
namespace {

// How much of the program's memory an argument stands for, if not a number of bytes.
enum Extent : std::int8_t { Descriptor = -1, NextArgument = -2 };

struct LibraryAccess {
  StringLiteral Function; // A * at its end stands for any type of element.
  unsigned Argument;
  shape Kind;
  int Bytes;
};

constexpr LibraryAccess LibraryAccesses[] = {
    {"_FortranAAssign", 1, KIND_READ, Descriptor},
    {"_FortranAAssign", 0, KIND_WRITE, Descriptor},
    {"_FortranAAssignTemporary", 1, KIND_READ, Descriptor},
    {"_FortranAMatmul*", 1, KIND_READ, Descriptor},
    {"_FortranAMatmul*", 2, KIND_READ, Descriptor},
    {"_FortranADotProduct*", 0, KIND_READ, Descriptor},
    {"_FortranADotProduct*", 1, KIND_READ, Descriptor},
    {"_FortranATranspose", 1, KIND_READ, Descriptor},
    {"_FortranACshift*", 1, KIND_READ, Descriptor},
    {"_FortranAEoshift*", 1, KIND_READ, Descriptor},
    {"_FortranAReshape", 1, KIND_READ, Descriptor},
    {"_FortranASpread", 1, KIND_READ, Descriptor},
    {"_FortranARandomNumber", 0, KIND_WRITE, Descriptor},
    {"_FortranAioBeginInternalFormattedOutput", 0, KIND_WRITE, NextArgument},
    {"_FortranAioBeginInternalListOutput", 0, KIND_WRITE, NextArgument},
    {"_FortranAioBeginInternalFormattedInput", 0, KIND_READ, NextArgument},
    {"_FortranAioBeginInternalListInput", 0, KIND_READ, NextArgument},
    {"_FortranAioOutputDescriptor", 1, KIND_READ, Descriptor},
    {"_FortranAioOutputAscii", 1, KIND_READ, NextArgument},
    {"_FortranAioInputDescriptor", 1, KIND_WRITE, Descriptor},
    {"_FortranAioInputAscii", 1, KIND_WRITE, NextArgument},
    {"_FortranAioInputInteger", 1, KIND_WRITE, NextArgument},
    {"_FortranAioInputLogical", 1, KIND_WRITE, 1},
    {"_FortranAioInputReal32", 1, KIND_WRITE, 4},
    {"_FortranAioInputReal64", 1, KIND_WRITE, 8},
    {"_FortranAioInputComplex32", 1, KIND_WRITE, 8},
    {"_FortranAioInputComplex64", 1, KIND_WRITE, 16},
};

bool isNamed(StringRef Name, StringRef Pattern) {
  return Pattern.consume_back("*") ? Name.starts_with(Pattern) : Name == Pattern;
}

// A write is marked after its call, because an assignment may allocate its target anew.
void markLibraryAccess(CallInst &Call, const LibraryAccess &Access) {
  IRBuilder<> Builder(Access.Kind == KIND_WRITE ? Call.getNextNode() : &Call);
  Builder.SetCurrentDebugLocation(Call.getDebugLoc());
  Value *Address = Call.getArgOperand(Access.Argument);
  if (Access.Bytes == Descriptor) {
    callHook(Builder, "__offspan_descriptor", Builder.getVoidTy(),
             {Address, Builder.getInt32(Access.Kind)});
    return;
  }
  Value *Bytes = Access.Bytes == NextArgument ? Call.getArgOperand(Access.Argument + 1)
                                              : Builder.getInt64(Access.Bytes);
  Marker{Address, Access.Kind, Builder.CreateZExtOrTrunc(Bytes, Builder.getInt64Ty()), {}}.emit(
      Builder);
}

} // namespace

void markFortranLibrary(Function &F) {
  for (Instruction &I : make_early_inc_range(instructions(F)))
    if (auto *Call = dyn_cast<CallInst>(&I))
      for (const LibraryAccess &Access : LibraryAccesses)
        if (isNamed(Call->getCalledOperand()->getName(), Access.Function))
          markLibraryAccess(*Call, Access);
}

} // namespace offspan
