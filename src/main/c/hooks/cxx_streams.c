// The functions of libstdc++'s streams.
#include "hooks/cxx_streams.h"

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
WRAP_RUNTIME(_ZNSi3getEPcl, USES, WRITES(b, TEXT_UP_TO(b, c)))
WRAP_RUNTIME(_ZNSi3getEPclc, USES, WRITES(b, TEXT_UP_TO(b, c)))
WRAP_RUNTIME(_ZNSi8readsomeEPcl, USES, WRITES(b, result))
WRAP_RUNTIME(_ZNSi5ungetEv, USES)
WRAP_RUNTIME(_ZNSi7putbackEc, USES)
WRAP_RUNTIME(_ZNSi4syncEv, USES)
WRAP_RUNTIME(_ZNSirsERPv, USES, WRITES(b, sizeof(void *)))
WRAP_RUNTIME(_ZNSi10_M_extractIPvEERSiRT_, USES, WRITES(b, sizeof(void *)))
WRAP_RUNTIME(_ZSt2wsIcSt11char_traitsIcEERSt13basic_istreamIT_T0_ES6_, USES)
WRAP_RUNTIME(_ZSt4endsIcSt11char_traitsIcEERSt13basic_ostreamIT_T0_ES6_, USES)
WRAP_RUNTIME(_ZStrsIcSt11char_traitsIcEERSt13basic_istreamIT_T0_ES6_PS3_, USES, WRITES_TEXT(b))

// Signed and unsigned characters, and complex numbers.
#define WRAP_CHARACTER(letter)                                                                     \
  WRAP_RUNTIME(_ZStlsISt11char_traitsIcEERSt13basic_ostreamIcT_ES5_##letter, USES)                 \
  WRAP_RUNTIME(_ZStlsISt11char_traitsIcEERSt13basic_ostreamIcT_ES5_PK##letter, READS_TEXT(b),      \
               USES)                                                                               \
  WRAP_RUNTIME(_ZStrsISt11char_traitsIcEERSt13basic_istreamIcT_ES5_R##letter, USES, WRITES(b, 1))  \
  WRAP_RUNTIME(_ZStrsISt11char_traitsIcEERSt13basic_istreamIcT_ES5_P##letter, USES, WRITES_TEXT(b))
#define WRAP_COMPLEX(letter, type)                                                                 \
  WRAP_RUNTIME(_ZStlsI##letter##cSt11char_traitsIcEERSt13basic_ostreamIT0_T1_ES6_RKSt7complexIT_E, \
               READS(b, 2 * sizeof(type)), USES)                                                   \
  WRAP_RUNTIME(_ZStrsI##letter##cSt11char_traitsIcEERSt13basic_istreamIT0_T1_ES6_RSt7complexIT_E,  \
               USES, WRITES(b, 2 * sizeof(type)))

WRAP_CHARACTER(a)
WRAP_CHARACTER(h)
WRAP_COMPLEX(f, float)
WRAP_COMPLEX(d, double)
WRAP_COMPLEX(e, long double)

// A stream's buffer is copied to or from another.
WRAP_RUNTIME(_ZNSolsEPSt15basic_streambufIcSt11char_traitsIcEE, USES)
WRAP_RUNTIME(_ZNSirsEPSt15basic_streambufIcSt11char_traitsIcEE, USES)
WRAP_RUNTIME(_ZNSi3getERSt15basic_streambufIcSt11char_traitsIcEE, USES)
WRAP_RUNTIME(_ZNSi3getERSt15basic_streambufIcSt11char_traitsIcEEc, USES)
