#include "vectors.h"

namespace offspan {
namespace {

// As many bytes as the value that is loaded or stored has.
constexpr unsigned whole_value = 0;

struct vector_builtin {
  const char *pattern; // What follows __builtin_ia32_. The first row that matches counts.
  shape kind;
  unsigned bytes;
};

constexpr vector_builtin vector_builtins[] = {
    {"load[hl]p[sd]", KIND_READ, 8},
    {"vbroadcastss*", KIND_READ, 4},
    {"vbroadcastsd*", KIND_READ, 8},
    {"vbroadcastf128*", KIND_READ, 16},
    {"load[au]p[sd]*", KIND_READ, whole_value},
    {"loaddqu*", KIND_READ, whole_value},
    {"lddqu*", KIND_READ, whole_value},
    {"movdqa*load*", KIND_READ, whole_value},
    {"movntdqa*", KIND_READ, whole_value},
    {"store[hl]ps", KIND_WRITE, 8},
    {"movntss", KIND_WRITE, 4},
    {"movntsd", KIND_WRITE, 8},
    {"movnt*", KIND_WRITE, whole_value},
    {"store[au]p[sd]*", KIND_WRITE, whole_value},
    {"storedqu*", KIND_WRITE, whole_value},
    {"movdqa*store*", KIND_WRITE, whole_value},
    {"directstoreu*", KIND_WRITE, whole_value},
};

// The intrinsics without a mask often call a function with one, and pass -1 of the mask's type.
bool takes_all_elements(const gcall *call, const std::string &name, tree value_type) {
  if (!matches(name, "*_mask"))
    return true;
  tree mask = gimple_call_arg(call, gimple_call_num_args(call) - 1);
  if (TREE_CODE(mask) != INTEGER_CST || !VECTOR_TYPE_P(value_type))
    return false;
  const auto elements = TYPE_VECTOR_SUBPARTS(value_type).to_constant();
  const unsigned HOST_WIDE_INT all = HOST_WIDE_INT_M1U >> (HOST_BITS_PER_WIDE_INT - elements);
  return (TREE_INT_CST_LOW(mask) & all) == all;
}

tree pointer_among_arguments(const gcall *call) {
  for (unsigned index = 0; index < gimple_call_num_args(call); index++)
    if (POINTER_TYPE_P(TREE_TYPE(gimple_call_arg(call, index))))
      return gimple_call_arg(call, index);
  return NULL_TREE;
}

} // namespace

std::optional<vector_access> vector_access_of(const gcall *call) {
  tree callee = gimple_call_fndecl(call);
  tree address = pointer_among_arguments(call);
  if (!callee || !fndecl_built_in_p(callee, BUILT_IN_MD) || !address)
    return std::nullopt;
  const std::string name = IDENTIFIER_POINTER(DECL_NAME(callee));
  for (const vector_builtin &each : vector_builtins) {
    if (!matches(name, std::string("__builtin_ia32_") + each.pattern))
      continue;
    tree type = each.kind == KIND_READ ? gimple_call_return_type(call)
                                       : TREE_TYPE(gimple_call_arg(call, 1));
    if (!takes_all_elements(call, name, type))
      break;
    return vector_access{address, each.bytes ? each.bytes : tree_to_uhwi(TYPE_SIZE_UNIT(type)),
                         each.kind};
  }
  return std::nullopt;
}

} // namespace offspan
