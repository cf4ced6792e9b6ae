#include "Assembly.h"
#include "Marker.h"
#include "Steps.h"
#include "Updates.h"
#include "Visibility.h"
#include "common/patterns.h"

#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"

using namespace llvm;

namespace offspan {
namespace {

struct Access {
  Instruction *At;
  Value *Address;
  shape Kind;
  Value *Bytes;
};

// Chooses the plain accesses of a function, before any of them is marked.
class AccessFinder {
public:
  explicit AccessFinder(Function &F) : InPlace(F) {
    for (Instruction &I : instructions(F)) {
      if (I.isAtomic() || I.hasMetadata(LLVMContext::MD_nosanitize))
        continue;
      if (auto *Load = dyn_cast<LoadInst>(&I))
        addLoad(*Load);
      else if (auto *Store = dyn_cast<StoreInst>(&I))
        addStore(*Store);
      else if (auto *Call = dyn_cast<CallBase>(&I))
        addCall(*Call);
    }
  }

  [[nodiscard]] ArrayRef<Access> found() const { return Found; }

private:
  static constexpr shape Read = KIND_READ | FLAG_CHECKED;

  void addLoad(LoadInst &Load) {
    const Updates::Use Use = InPlace.useOf(Load);
    // Whether a read before a call is half of an update is left to the check, which sees the
    // events.
    if (Use != Updates::Use::Updates)
      add(Load, Load.getPointerOperand(), Use == Updates::Use::Observes ? Read : shape{KIND_READ},
          Load.getType());
  }

  void addStore(StoreInst &Store) {
    add(Store, Store.getPointerOperand(), KIND_WRITE | (InPlace.isUpdate(Store) ? FLAG_UPDATE : 0),
        Store.getValueOperand()->getType());
  }

  void addCall(CallBase &Call) {
    if (Call.isInlineAsm()) {
      for (const Assembly::Operand &Each : Assembly(Call).Plain)
        add(Call, Each.Address, Each.IsWritten ? shape{KIND_WRITE} : Read, Each.Bytes);
      return;
    }
    for (unsigned Index = 0; Index < Call.arg_size(); ++Index)
      if (Call.isByValArgument(Index))
        add(Call, Call.getArgOperand(Index), Read, Call.getParamByValType(Index));
    // The few vector intrinsics without a mask that clang does not turn into a load or a store.
    const std::string Name = Call.getCalledOperand()->getName().str();
    if (matches(Name, "llvm.x86.*.ldu.dq*"))
      add(Call, Call.getArgOperand(0), Read, Call.getType());
    if (matches(Name, "llvm.x86.mmx.movnt.dq") || matches(Name, "llvm.x86.directstore*"))
      add(Call, Call.getArgOperand(0), KIND_WRITE, Call.getArgOperand(1)->getType());
    const bool Copies =
        isa<MemTransferInst>(Call) || calls(Call, "memcpy") || calls(Call, "memmove");
    if (Copies)
      add(Call, Call.getArgOperand(1), KIND_READ, Call.getArgOperand(2));
    if (Copies || isa<MemSetInst>(Call) || calls(Call, "memset"))
      add(Call, Call.getArgOperand(0), KIND_WRITE, Call.getArgOperand(2));
  }

  static bool calls(const CallBase &Call, StringRef Name) {
    return Call.getCalledOperand()->getName() == Name && Call.arg_size() == 3 &&
           Call.getArgOperand(2)->getType()->isIntegerTy();
  }

  void add(Instruction &At, Value *Address, shape Kind, Type *Accessed) {
    const TypeSize Bytes = At.getModule()->getDataLayout().getTypeStoreSize(Accessed);
    if (!Bytes.isScalable())
      add(At, Address, Kind, Bytes.getFixedValue());
  }

  void add(Instruction &At, Value *Address, shape Kind, uint64_t Bytes) {
    if (Bytes != 0)
      add(At, Address, Kind, ConstantInt::get(Type::getInt64Ty(At.getContext()), Bytes));
  }

  void add(Instruction &At, Value *Address, shape Kind, Value *Bytes) {
    if (At.hasMetadata(IndependentOfThread))
      Kind |= FLAG_INDEPENDENT;
    if (Address->getType()->isPointerTy() && Visible.matters(Address))
      Found.push_back({&At, Address, Kind, Bytes});
  }

  Updates InPlace;
  Visibility Visible;
  SmallVector<Access> Found;
};

bool storesVirtualTable(const Instruction &I) {
  const MDNode *Tag = I.getMetadata(LLVMContext::MD_tbaa);
  return isa<StoreInst>(I) && Tag && Tag->isTBAAVtableAccess();
}

void markAccess(const Access &Each) {
  IRBuilder<> Builder(Each.At);
  Value *Bytes = Builder.CreateZExtOrTrunc(Each.Bytes, Builder.getInt64Ty());
  const auto *Known = dyn_cast<ConstantInt>(Bytes);
  const shape Shape = Known ? shape_for(Each.Kind, Known->getZExtValue()) : Each.Kind;
  // A destructor stores the table that is there already, which harms nobody.
  if (storesVirtualTable(*Each.At)) {
    Value *Table = Each.At->getOperand(0);
    Value *IsSame = Builder.CreateICmpEQ(
        Builder.CreateFreeze(Builder.CreateLoad(Table->getType(), Each.Address)), Table);
    Marker{Each.Address, Each.Kind, Builder.CreateSelect(IsSame, Builder.getInt64(0), Bytes), {}}
        .emit(Builder);
  } else {
    Marker{Each.Address, Shape, Bytes, {}}.emit(Builder);
  }
}

} // namespace

void markAccesses(Function &F) {
  const AccessFinder Accesses(F);
  for (const Access &Each : Accesses.found())
    markAccess(Each);
}

} // namespace offspan
