// The functions that keep something from call to call, and take no lock for it. POSIX lists them as
// not thread-safe. Those on its list that glibc makes safe, such as rand and strerror, are left
// out.
#include "libc/table.h"
#include "recorder/imports.h"

#include <dlfcn.h>
#include <grp.h>
#include <netdb.h>
#include <pwd.h>
#include <time.h>

// The recorder does not link libm. An executable may have its own copy of libm's variable.
static const void *sign_of_gamma(void) {
  static const void *_Atomic found;
  if (!found) {
    const void *first = dlsym(RTLD_DEFAULT, "__signgam");
    const void *own = loaded_symbol("libm.so.6", "signgam", NULL);
    found = first ? first : own;
  }
  return found;
}

#define STATE(address, bytes, kind, twin)                                                          \
  offspan_hidden_state((word)(address), bytes, kind, function, #twin, pc)

// State that the program cannot see lies, for us, in the wrapper of the first function to share it.
#define CHANGES(first, twin) STATE(&__real_##first, 1, KIND_WRITE, twin)

// The function returns a buffer that its next call fills anew.
#define FILLS(bytes, twin) STATE(result, bytes, KIND_WRITE, twin)

#define SETS_SIGN(twin) STATE(sign_of_gamma(), sizeof(int), KIND_WRITE, twin)

// Changes of the environment lock each other out, but not its readers.
#define ENVIRONMENT(kind) STATE(&__real_getenv, 1, kind, -)

WRAP_CALL(strtok, READS_TEXT(b), IF(result, UPDATES(result, TEXT(result))),
          CHANGES(strtok, strtok_r))
WRAP_TYPED(drand48, double, CHANGES(drand48, erand48))
WRAP_CALL(lrand48, CHANGES(drand48, nrand48))
WRAP_CALL(mrand48, CHANGES(drand48, jrand48))
WRAP_CALL(srand48, CHANGES(drand48, srand48_r))
WRAP_CALL(seed48, CHANGES(drand48, seed48_r))
WRAP_CALL(lcong48, CHANGES(drand48, lcong48_r))
WRAP_TYPED(lgamma, double, SETS_SIGN(lgamma_r))
WRAP_TYPED(lgammaf, float, SETS_SIGN(lgammaf_r))
WRAP_TYPED(lgammal, long double, SETS_SIGN(lgammal_r))
WRAP_CALL(gmtime, READS(a, sizeof(time_t)), FILLS(sizeof(struct tm), gmtime_r))
WRAP_CALL(localtime, READS(a, sizeof(time_t)), FILLS(sizeof(struct tm), localtime_r))
WRAP_CALL(asctime, READS(a, sizeof(struct tm)), FILLS(TEXT(result), asctime_r))
WRAP_CALL(ctime, READS(a, sizeof(time_t)), FILLS(TEXT(result), ctime_r))
WRAP_CALL(getdate, FILLS(sizeof(struct tm), getdate_r))
WRAP_CALL(ecvt, FILLS(TEXT(result), ecvt_r))
WRAP_CALL(fcvt, FILLS(TEXT(result), fcvt_r))
WRAP_CALL(l64a, FILLS(TEXT(result), -))
WRAP_CALL(getenv, READS_TEXT(a), ENVIRONMENT(KIND_READ))
WRAP_CALL(setenv, READS_TEXT(a), READS_TEXT(b), ENVIRONMENT(KIND_ATOMIC_WRITE))
WRAP_CALL(unsetenv, READS_TEXT(a), ENVIRONMENT(KIND_ATOMIC_WRITE))
WRAP_CALL(putenv, ENVIRONMENT(KIND_ATOMIC_WRITE))
WRAP_CALL(setlocale, STATE(&__real_setlocale, 1, b ? KIND_WRITE : KIND_READ, uselocale))
WRAP_CALL(getopt, CHANGES(getopt, -))
WRAP_CALL(__posix_getopt, CHANGES(getopt, -))
WRAP_CALL(getopt_long, CHANGES(getopt, -))
WRAP_CALL(hcreate, CHANGES(hcreate, hcreate_r))
WRAP_CALL(hdestroy, CHANGES(hcreate, hdestroy_r))
WRAP_CALL(hsearch, STATE(&__real_hcreate, 1, (int)c ? KIND_WRITE : KIND_READ, hsearch_r))
WRAP_CALL(mblen, CHANGES(mblen, mbrlen))
WRAP_CALL(mbtowc, CHANGES(mbtowc, mbrtowc))
WRAP_FORTIFIED(wctomb, CHANGES(wctomb, wcrtomb))
WRAP_CALL(getlogin, FILLS(TEXT(result), getlogin_r))
WRAP_CALL(ttyname, FILLS(TEXT(result), ttyname_r))
WRAP_CALL(ptsname, FILLS(TEXT(result), ptsname_r))
WRAP_CALL(getpwnam, FILLS(sizeof(struct passwd), getpwnam_r))
WRAP_CALL(getpwuid, FILLS(sizeof(struct passwd), getpwuid_r))
WRAP_CALL(getpwent, FILLS(sizeof(struct passwd), getpwent_r))
WRAP_CALL(getgrnam, FILLS(sizeof(struct group), getgrnam_r))
WRAP_CALL(getgrgid, FILLS(sizeof(struct group), getgrgid_r))
WRAP_CALL(getgrent, FILLS(sizeof(struct group), getgrent_r))
WRAP_CALL(gethostbyname, FILLS(sizeof(struct hostent), getaddrinfo))
WRAP_CALL(gethostbyaddr, FILLS(sizeof(struct hostent), getnameinfo))
WRAP_CALL(gethostent, FILLS(sizeof(struct hostent), gethostent_r))
WRAP_CALL(getnetbyname, FILLS(sizeof(struct netent), getnetbyname_r))
WRAP_CALL(getnetbyaddr, FILLS(sizeof(struct netent), getnetbyaddr_r))
WRAP_CALL(getprotobyname, FILLS(sizeof(struct protoent), getprotobyname_r))
WRAP_CALL(getprotobynumber, FILLS(sizeof(struct protoent), getprotobynumber_r))
WRAP_CALL(getservbyname, FILLS(sizeof(struct servent), getservbyname_r))
WRAP_CALL(getservbyport, FILLS(sizeof(struct servent), getservbyport_r))
