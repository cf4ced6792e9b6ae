// libstdc++'s streams of char. Each input or output changes the stream's buffer, which has no lock
// if it is a file's or a string's. std::cout and its kin have another kind, and may be shared.
#include "hooks/libraries/table.h"

// std::basic_ios<char>::rdbuf
EXPORTED word _ZNKSt9basic_iosIcSt11char_traitsIcEE5rdbufEv(word ios);

// By the Itanium C++ ABI, these lie before the virtual table that an object points to.
enum { VIRTUAL_BASE = -3, TYPE_INFO = -1 };

// A std::streambuf has six pointers into its characters, after the one to its virtual table.
enum { POSITIONS = sizeof(word), POSITIONS_BYTES = 6 * sizeof(word) };

static word table_entry(word object, int index) { return (*(const word **)object)[index]; }

static bool starts_with(const char *text, const char *start) {
  while (*start && *text == *start)
    text++, start++;
  return !*start;
}

// A buffer of the program's own class may lock, and what that class does is instrumented.
static void use_stream(word stream, const void *pc) {
  word buffer =
      _ZNKSt9basic_iosIcSt11char_traitsIcEE5rdbufEv(stream + table_entry(stream, VIRTUAL_BASE));
  word type = buffer ? table_entry(buffer, TYPE_INFO) : 0;
  const char *name = type ? ((const char **)type)[1] : "";
  IF(starts_with(name, "St13basic_filebufI") || starts_with(name, "NSt7__cxx1115basic_stringbufI"),
     WRITES(buffer + POSITIONS, POSITIONS_BYTES));
}

#define USES use_stream(a, pc)

// A std::string starts with its pointer and its length.
#define FILLS_STRING WRITES(b, 2 * sizeof(word))
#define READS_STRING (READS(b, 2 * sizeof(word)), READS(((const word *)b)[0], ((const word *)b)[1]))

// operator<< and operator>> for the type with this letter.
#define WRAP_NUMBER(letter, type)                                                                  \
  WRAP_RUNTIME(_ZNSolsE##letter, USES)                                                             \
  WRAP_RUNTIME(_ZNSirsER##letter, USES, WRITES(b, sizeof(type)))

// The same, where an optimised program calls _M_insert or _M_extract in their place.
#define WRAP_EXTRACTED(letter, type)                                                               \
  WRAP_NUMBER(letter, type)                                                                        \
  WRAP_RUNTIME(_ZNSi10_M_extractI##letter##EERSiRT_, USES, WRITES(b, sizeof(type)))
#define WRAP_INSERTED(letter, type)                                                                \
  WRAP_EXTRACTED(letter, type) WRAP_RUNTIME(_ZNSo9_M_insertI##letter##EERSoT_, USES)

WRAP_NUMBER(s, short)
WRAP_NUMBER(i, int)
WRAP_EXTRACTED(t, unsigned short)
WRAP_EXTRACTED(j, unsigned)
WRAP_EXTRACTED(f, float)
WRAP_INSERTED(b, char)
WRAP_INSERTED(l, long)
WRAP_INSERTED(m, unsigned long)
WRAP_INSERTED(x, long long)
WRAP_INSERTED(y, unsigned long long)
WRAP_INSERTED(d, double)
WRAP_INSERTED(e, long double)
WRAP_RUNTIME(_ZNSolsEPKv, USES)
WRAP_RUNTIME(_ZNSo9_M_insertIPKvEERSoT_, USES)
WRAP_RUNTIME(_ZStlsISt11char_traitsIcEERSt13basic_ostreamIcT_ES5_c, USES)
WRAP_RUNTIME(_ZStlsISt11char_traitsIcEERSt13basic_ostreamIcT_ES5_PKc, READS_TEXT(b), USES)
WRAP_RUNTIME(_ZSt16__ostream_insertIcSt11char_traitsIcEERSt13basic_ostreamIT_T0_ES6_PKS3_l,
             READS(b, c), USES)
WRAP_RUNTIME(_ZSt4endlIcSt11char_traitsIcEERSt13basic_ostreamIT_T0_ES6_, USES)
WRAP_RUNTIME(_ZSt5flushIcSt11char_traitsIcEERSt13basic_ostreamIT_T0_ES6_, USES)
WRAP_RUNTIME(_ZNSo3putEc, USES)
WRAP_RUNTIME(_ZNSo5writeEPKcl, READS(b, c), USES)
WRAP_RUNTIME(_ZNSo5flushEv, USES)
WRAP_RUNTIME(_ZNSo5seekpESt4fposI11__mbstate_tE, USES)
WRAP_RUNTIME(_ZNSo5seekpElSt12_Ios_Seekdir, USES)
WRAP_RUNTIME(_ZStrsIcSt11char_traitsIcEERSt13basic_istreamIT_T0_ES6_RS3_, USES, WRITES(b, 1))
WRAP_RUNTIME(
    _ZStrsIcSt11char_traitsIcESaIcEERSt13basic_istreamIT_T0_ES7_RNSt7__cxx1112basic_stringIS4_S5_T1_EE,
    USES, FILLS_STRING)
WRAP_RUNTIME(
    _ZSt7getlineIcSt11char_traitsIcESaIcEERSt13basic_istreamIT_T0_ES7_RNSt7__cxx1112basic_stringIS4_S5_T1_EES4_,
    USES, FILLS_STRING)
WRAP_RUNTIME(
    _ZSt7getlineIcSt11char_traitsIcESaIcEERSt13basic_istreamIT_T0_ES7_RNSt7__cxx1112basic_stringIS4_S5_T1_EE,
    USES, FILLS_STRING)
WRAP_RUNTIME(
    _ZStlsIcSt11char_traitsIcESaIcEERSt13basic_ostreamIT_T0_ES7_RKNSt7__cxx1112basic_stringIS4_S5_T1_EE,
    READS_STRING, USES)
WRAP_RUNTIME(_ZNSi7getlineEPcl, USES, WRITES(b, TEXT_UP_TO(b, c)))
WRAP_RUNTIME(_ZNSi7getlineEPclc, USES, WRITES(b, TEXT_UP_TO(b, c)))
WRAP_RUNTIME(_ZNSi4readEPcl, USES, WRITES(b, ((const word *)a)[1])) // Its gcount.
WRAP_RUNTIME(_ZNSi3getEv, USES)
WRAP_RUNTIME(_ZNSi3getERc, USES, WRITES(b, 1))
WRAP_RUNTIME(_ZNSi4peekEv, USES)
WRAP_RUNTIME(_ZNSi6ignoreEv, USES)
WRAP_RUNTIME(_ZNSi6ignoreEl, USES)
WRAP_RUNTIME(_ZNSi6ignoreEli, USES)
WRAP_RUNTIME(_ZNSi5seekgESt4fposI11__mbstate_tE, USES)
WRAP_RUNTIME(_ZNSi5seekgElSt12_Ios_Seekdir, USES)
