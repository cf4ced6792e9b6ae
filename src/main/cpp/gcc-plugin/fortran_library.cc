// The intrinsics, and the items of input and output, that gfortran leaves to its library. That has
// a function for each type and kind, and more in each release, so they are named by patterns.
#include "hooks.h"
#include "steps.h"

namespace offspan {
namespace {

// What a function does to the arrays among its arguments.
enum class arrays : unsigned char {
  into_result,  // It writes its first argument, and reads the others.
  through_mask, // The same, but of the array after the result it reads only some elements.
  only_result,  // A scalar mask may keep it from reading anything.
  read,
  written,
};

struct array_function {
  const char *pattern; // What follows _gfortran_. The first row that matches counts.
  arrays use;
};

constexpr array_function array_functions[] = {
    {"matmul_*", arrays::into_result},
    {"sum_*", arrays::into_result},
    {"product_*", arrays::into_result},
    {"m[ai][xn]val*", arrays::into_result},
    {"m[ai][xn]loc[01]_*", arrays::into_result},
    {"findloc[01]_*", arrays::into_result},
    {"m[ai][xn]loc2_*", arrays::read},
    {"findloc2_*", arrays::read},
    {"norm2_*", arrays::into_result},
    {"all_*", arrays::into_result},
    {"any_*", arrays::into_result},
    {"count_*", arrays::into_result},
    {"parity_*", arrays::into_result},
    {"iall_*", arrays::into_result},
    {"iany_*", arrays::into_result},
    {"iparity_*", arrays::into_result},
    {"cshift*", arrays::into_result},
    {"eoshift*", arrays::into_result},
    {"reshape*", arrays::into_result},
    {"spread*", arrays::into_result},
    {"bessel_[jy]n_*", arrays::into_result},
    {"pack_s*", arrays::only_result},
    {"pack*", arrays::through_mask},
    {"unpack*", arrays::through_mask},
    {"msum_*", arrays::through_mask},
    {"mproduct_*", arrays::through_mask},
    {"mm[ai][xn]val*", arrays::through_mask},
    {"mm[ai][xn]loc[01]_*", arrays::through_mask},
    {"mfindloc[01]_*", arrays::through_mask},
    {"miall_*", arrays::through_mask},
    {"miany_*", arrays::through_mask},
    {"miparity_*", arrays::through_mask},
    {"ssum_*", arrays::only_result},
    {"sproduct_*", arrays::only_result},
    {"sm[ai][xn]val*", arrays::only_result},
    {"sm[ai][xn]loc[01]_*", arrays::only_result},
    {"sfindloc[01]_*", arrays::only_result},
    {"siall_*", arrays::only_result},
    {"siany_*", arrays::only_result},
    {"siparity_*", arrays::only_result},
    {"arandom_*", arrays::written},
    {"date_and_time", arrays::written},
    {"itime_*", arrays::written},
    {"idate_*", arrays::written},
    {"etime*", arrays::written},
    {"transfer_array", arrays::written},
    {"transfer_array_write", arrays::read},
};

// In place of the argument that gives a length: the pointer's type says how long its target is.
constexpr int typed = -1;

struct scalar_argument {
  const char *pattern; // Every row that matches counts.
  unsigned argument;
  shape kind;
  int length; // The argument with the number of characters, or `typed`.
};

constexpr scalar_argument scalar_arguments[] = {
    {"transfer_integer", 1, KIND_WRITE, typed},
    {"transfer_unsigned", 1, KIND_WRITE, typed},
    {"transfer_logical", 1, KIND_WRITE, typed},
    {"transfer_real", 1, KIND_WRITE, typed},
    {"transfer_real128", 1, KIND_WRITE, typed},
    {"transfer_complex", 1, KIND_WRITE, typed},
    {"transfer_complex128", 1, KIND_WRITE, typed},
    {"transfer_character", 1, KIND_WRITE, 2},
    {"transfer_character_wide", 1, KIND_WRITE, 2},
    {"transfer_integer_write", 1, KIND_READ, typed},
    {"transfer_unsigned_write", 1, KIND_READ, typed},
    {"transfer_logical_write", 1, KIND_READ, typed},
    {"transfer_real*_write", 1, KIND_READ, typed},
    {"transfer_complex*_write", 1, KIND_READ, typed},
    {"transfer_character*_write", 1, KIND_READ, 2},
    {"concat_string*", 1, KIND_WRITE, 0},
    {"concat_string*", 3, KIND_READ, 2},
    {"concat_string*", 5, KIND_READ, 4},
    {"compare_string*", 1, KIND_READ, 0},
    {"compare_string*", 3, KIND_READ, 2},
    {"select_string*", 2, KIND_READ, 3},
    {"string_trim*", 3, KIND_READ, 2},
    {"string_len_trim*", 1, KIND_READ, 0},
    {"string_index*", 1, KIND_READ, 0},
    {"string_index*", 3, KIND_READ, 2},
    {"string_scan*", 1, KIND_READ, 0},
    {"string_scan*", 3, KIND_READ, 2},
    {"string_verify*", 1, KIND_READ, 0},
    {"string_verify*", 3, KIND_READ, 2},
    {"adjust[lr]*", 0, KIND_WRITE, 1},
    {"adjust[lr]*", 2, KIND_READ, 1},
    {"random_[rm]*", 0, KIND_WRITE, typed},
    {"cpu_time_*", 0, KIND_WRITE, typed},
    {"system_clock_*", 0, KIND_WRITE, typed},
    {"system_clock_*", 1, KIND_WRITE, typed},
    {"system_clock_*", 2, KIND_WRITE, typed},
    {"date_and_time", 0, KIND_WRITE, 4},
    {"date_and_time", 1, KIND_WRITE, 5},
    {"date_and_time", 2, KIND_WRITE, 6},
    {"get_command_i*", 0, KIND_WRITE, 3},
    {"get_command_i*", 1, KIND_WRITE, typed},
    {"get_command_i*", 2, KIND_WRITE, typed},
    {"get_command_argument_*", 1, KIND_WRITE, 4},
    {"get_command_argument_*", 2, KIND_WRITE, typed},
    {"get_command_argument_*", 3, KIND_WRITE, typed},
    {"getarg_*", 1, KIND_WRITE, 2},
    {"get_environment_variable_*", 0, KIND_READ, 5},
    {"get_environment_variable_*", 1, KIND_WRITE, 6},
    {"get_environment_variable_*", 2, KIND_WRITE, typed},
    {"get_environment_variable_*", 3, KIND_WRITE, typed},
    {"getenv", 0, KIND_READ, 2},
    {"getenv", 1, KIND_WRITE, 3},
    {"execute_command_line_*", 0, KIND_READ, 5},
};

tree target_type(tree pointer) {
  return POINTER_TYPE_P(TREE_TYPE(pointer)) ? TREE_TYPE(TREE_TYPE(pointer)) : void_type_node;
}

// The front end marks the types of descriptors with this flag.
bool is_array(tree argument) {
  return TREE_CODE(target_type(argument)) == RECORD_TYPE && TYPE_LANG_FLAG_1(target_type(argument));
}

void mark_arrays(const gcall *call, arrays use, gimple_seq *out) {
  unsigned sources = 0;
  for (unsigned index = 0; index < gimple_call_num_args(call); index++) {
    tree argument = gimple_call_arg(call, index);
    if (!is_array(argument))
      continue;
    const bool is_written = use == arrays::written || (index == 0 && use != arrays::read);
    sources += !is_written;
    if (is_written || use == arrays::read || use == arrays::into_result ||
        (use == arrays::through_mask && sources == 2))
      call_hook(out, gimple_location(call), hook::array,
                {argument, number(is_written ? KIND_WRITE : KIND_READ)});
  }
}

void mark_scalar(const gcall *call, const std::string &name, const scalar_argument &row,
                 gimple_seq *out) {
  if (std::max(static_cast<int>(row.argument), row.length) >=
      static_cast<int>(gimple_call_num_args(call)))
    return;
  tree pointer = gimple_call_arg(call, row.argument);
  tree bytes = TYPE_SIZE_UNIT(target_type(pointer));
  if (row.length != typed) {
    const bool is_wide = matches(name, "*_char4") || matches(name, "*_wide*");
    bytes = size_binop(MULT_EXPR, fold_convert(sizetype, gimple_call_arg(call, row.length)),
                       size_int(is_wide ? 4 : 1));
  }
  if (POINTER_TYPE_P(TREE_TYPE(pointer)) && !integer_zerop(pointer) && bytes)
    call_hook(out, gimple_location(call), hook::argument, {pointer, number(row.kind), bytes});
}

// The marks follow the call, since it may allocate its result.
void mark_call(gcall *call, const std::string &name) {
  gimple_seq marks = nullptr;
  const auto *row =
      std::find_if(std::begin(array_functions), std::end(array_functions),
                   [&](const array_function &each) { return matches(name, each.pattern); });
  if (row != std::end(array_functions))
    mark_arrays(call, row->use, &marks);
  for (const scalar_argument &each : scalar_arguments)
    if (matches(name, each.pattern))
      mark_scalar(call, name, each, &marks);
  if (marks)
    insert_after(call, marks);
}

} // namespace

void mark_fortran_library(function *fun) {
  if (!lang_GNU_Fortran())
    return;
  const std::string prefix = "_gfortran_";
  for (gimple *statement : statements_of(fun)) {
    tree callee = is_gimple_call(statement) ? gimple_call_fndecl(statement) : NULL_TREE;
    const std::string name = callee ? IDENTIFIER_POINTER(DECL_ASSEMBLER_NAME(callee)) : "";
    if (name.rfind(prefix, 0) == 0)
      mark_call(as_a<gcall *>(statement), name.substr(prefix.size()));
  }
  mark_virtual_operands_for_renaming(fun);
}

} // namespace offspan
