#include "Marker.h"
#include "Steps.h"
#include "common/patterns.h"

#include "llvm/IR/InstIterator.h"

using namespace llvm;

namespace offspan {
namespace {

// How much of the program's memory an argument stands for, if not a number of bytes.
enum Extent : std::int8_t {
  Descriptor = -1,
  NextArgument = -2, // The argument after it has the bytes.
  SecondNext = -3,
  Masked = -4, // A descriptor, of which only some elements are read if the call has a mask.
};

struct LibraryAccess {
  const char *Pattern; // What follows _FortranA. Every row that matches counts.
  unsigned Argument;
  shape Kind;
  int Bytes;
};

// The result of an intrinsic is a temporary array, and has no row.
constexpr LibraryAccess LibraryAccesses[] = {
    {"Assign*", 1, KIND_READ, Descriptor},
    {"Assign", 0, KIND_WRITE, Descriptor},
    {"Assign[EP]*", 0, KIND_WRITE, Descriptor},
    {"CopyInAssign", 1, KIND_READ, Descriptor},
    {"CopyOutAssign", 0, KIND_WRITE, Descriptor},
    {"ShallowCopy*", 1, KIND_READ, Descriptor},
    {"ShallowCopyDirect", 0, KIND_WRITE, Descriptor},
    {"Matmul*", 1, KIND_READ, Descriptor},
    {"Matmul*", 2, KIND_READ, Descriptor},
    {"Matmul*Direct*", 0, KIND_WRITE, Descriptor},
    {"DotProduct[ILRU]*", 0, KIND_READ, Descriptor},
    {"DotProduct[ILRU]*", 1, KIND_READ, Descriptor},
    {"CppDotProduct*", 1, KIND_READ, Descriptor},
    {"CppDotProduct*", 2, KIND_READ, Descriptor},
    {"Sum[IRU]*", 0, KIND_READ, Masked},
    {"Product[IRU]*", 0, KIND_READ, Masked},
    {"CppSum*", 1, KIND_READ, Masked},
    {"CppProduct*", 1, KIND_READ, Masked},
    {"SumDim", 1, KIND_READ, Masked},
    {"ProductDim", 1, KIND_READ, Masked},
    {"M[ai][xn]val[IRU]*", 0, KIND_READ, Masked},
    {"M[ai][xn]val[CD]*", 1, KIND_READ, Masked},
    {"M[ai][xn]loc*", 1, KIND_READ, Masked},
    {"Findloc*", 1, KIND_READ, Masked},
    {"IA[ln][ly][0-9]*", 0, KIND_READ, Masked},
    {"IA[ln][ly]Dim", 1, KIND_READ, Masked},
    {"IParity[0-9]*", 0, KIND_READ, Masked},
    {"IParityDim", 1, KIND_READ, Masked},
    {"Norm2_*", 0, KIND_READ, Descriptor},
    {"Norm2Dim", 1, KIND_READ, Descriptor},
    {"A[ln][ly]", 0, KIND_READ, Descriptor},
    {"A[ln][ly]Dim", 1, KIND_READ, Descriptor},
    {"Count", 0, KIND_READ, Descriptor},
    {"CountDim", 1, KIND_READ, Descriptor},
    {"Parity", 0, KIND_READ, Descriptor},
    {"ParityDim", 1, KIND_READ, Descriptor},
    {"Transpose", 1, KIND_READ, Descriptor},
    {"Cshift*", 1, KIND_READ, Descriptor},
    {"Eoshift*", 1, KIND_READ, Descriptor},
    {"Reshape", 1, KIND_READ, Descriptor},
    {"Spread", 1, KIND_READ, Descriptor},
    {"Pack", 2, KIND_READ, Descriptor},
    {"Unpack", 2, KIND_READ, Descriptor},
    {"Transfer*", 1, KIND_READ, Descriptor},
    {"Adjust[lr]", 1, KIND_READ, Descriptor},
    {"Trim", 1, KIND_READ, Descriptor},
    {"Repeat", 1, KIND_READ, Descriptor},
    {"LenTrim", 1, KIND_READ, Descriptor},
    {"LenTrim1", 0, KIND_READ, NextArgument},
    {"CharacterCompare", 1, KIND_READ, Descriptor},
    {"CharacterCompare", 2, KIND_READ, Descriptor},
    {"CharacterCompareScalar", 0, KIND_READ, Descriptor},
    {"CharacterCompareScalar", 1, KIND_READ, Descriptor},
    {"CharacterCompareScalar1", 0, KIND_READ, SecondNext},
    {"CharacterCompareScalar1", 1, KIND_READ, SecondNext},
    {"Index", 1, KIND_READ, Descriptor},
    {"Index", 2, KIND_READ, Descriptor},
    {"Index1", 0, KIND_READ, NextArgument},
    {"Index1", 2, KIND_READ, NextArgument},
    {"Scan", 1, KIND_READ, Descriptor},
    {"Scan", 2, KIND_READ, Descriptor},
    {"Scan1", 0, KIND_READ, NextArgument},
    {"Scan1", 2, KIND_READ, NextArgument},
    {"Verify", 1, KIND_READ, Descriptor},
    {"Verify", 2, KIND_READ, Descriptor},
    {"Verify1", 0, KIND_READ, NextArgument},
    {"Verify1", 2, KIND_READ, NextArgument},
    {"RandomNumber", 0, KIND_WRITE, Descriptor},
    {"DateAndTime", 0, KIND_WRITE, NextArgument},
    {"DateAndTime", 2, KIND_WRITE, NextArgument},
    {"DateAndTime", 4, KIND_WRITE, NextArgument},
    {"DateAndTime", 8, KIND_WRITE, Descriptor},
    {"GetCommand", 0, KIND_WRITE, Descriptor},
    {"GetCommand", 1, KIND_WRITE, Descriptor},
    {"GetCommandArgument", 1, KIND_WRITE, Descriptor},
    {"GetCommandArgument", 2, KIND_WRITE, Descriptor},
    {"GetEnvVariable", 0, KIND_READ, Descriptor},
    {"GetEnvVariable", 1, KIND_WRITE, Descriptor},
    {"GetEnvVariable", 2, KIND_WRITE, Descriptor},
    {"ioBeginInternal[FL]*Output", 0, KIND_WRITE, NextArgument},
    {"ioBeginInternal[FL]*Input", 0, KIND_READ, NextArgument},
    {"ioSetFile", 1, KIND_READ, NextArgument},
    {"ioGetNewUnit", 1, KIND_WRITE, NextArgument},
    {"ioOutputDescriptor", 1, KIND_READ, Descriptor},
    {"ioOutputAscii", 1, KIND_READ, NextArgument},
    {"ioOutputCharacter", 1, KIND_READ, NextArgument},
    {"ioInputDescriptor", 1, KIND_WRITE, Descriptor},
    {"ioInputAscii", 1, KIND_WRITE, NextArgument},
    {"ioInputCharacter", 1, KIND_WRITE, NextArgument},
    {"ioInputInteger", 1, KIND_WRITE, NextArgument},
    {"ioInputLogical", 1, KIND_WRITE, 1},
    {"ioInputReal32", 1, KIND_WRITE, 4},
    {"ioInputReal64", 1, KIND_WRITE, 8},
    {"ioInputComplex32", 1, KIND_WRITE, 8},
    {"ioInputComplex64", 1, KIND_WRITE, 16},
};

// The mask is the last pointer, or null. Where there is one, only it counts as read.
Value *arrayOrMask(IRBuilder<> &Builder, CallInst &Call, Value *Array) {
  Value *Mask = *find_if(reverse(Call.args()),
                         [](const Use &Argument) { return Argument->getType()->isPointerTy(); });
  return Builder.CreateSelect(Builder.CreateIsNull(Mask), Array, Mask);
}

Value *bytesOf(IRBuilder<> &Builder, CallInst &Call, const LibraryAccess &Access) {
  if (Access.Bytes > 0)
    return Builder.getInt64(Access.Bytes);
  const unsigned Length = Access.Argument + (Access.Bytes == NextArgument ? 1 : 2);
  return Builder.CreateZExtOrTrunc(Call.getArgOperand(Length), Builder.getInt64Ty());
}

// A write is marked after its call, because an assignment may allocate its target anew.
void markLibraryAccess(CallInst &Call, const LibraryAccess &Access) {
  if (Access.Argument >= Call.arg_size() ||
      !Call.getArgOperand(Access.Argument)->getType()->isPointerTy())
    return;
  IRBuilder<> Builder(Access.Kind == KIND_WRITE ? Call.getNextNode() : &Call);
  Builder.SetCurrentDebugLocation(Call.getDebugLoc());
  Value *Address = Call.getArgOperand(Access.Argument);
  if (Access.Bytes == Descriptor || Access.Bytes == Masked)
    callHook(Builder, "__offspan_descriptor", Builder.getVoidTy(),
             {Access.Bytes == Masked ? arrayOrMask(Builder, Call, Address) : Address,
              Builder.getInt32(Access.Kind)});
  else
    callHook(Builder, "__offspan_argument", Builder.getVoidTy(),
             {Address, Builder.getInt32(Access.Kind), bytesOf(Builder, Call, Access)});
}

} // namespace

void markFortranLibrary(Function &F) {
  for (Instruction &I : make_early_inc_range(instructions(F))) {
    auto *Call = dyn_cast<CallInst>(&I);
    StringRef Name = Call ? Call->getCalledOperand()->getName() : "";
    if (Name.consume_front("_FortranA"))
      for (const LibraryAccess &Access : LibraryAccesses)
        if (matches(Name.str(), Access.Pattern))
          markLibraryAccess(*Call, Access);
  }
}

} // namespace offspan
