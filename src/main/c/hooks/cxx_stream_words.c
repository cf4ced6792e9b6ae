// operator>> into an array of char. It has a file to itself because libstdc++ before 11 lacks it.
#include "hooks/cxx_streams.h"

WRAP_RUNTIME(_ZSt17__istream_extractRSiPcl, USES, WRITES(b, TEXT_UP_TO(b, c)))
