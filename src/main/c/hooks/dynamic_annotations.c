// The older "dynamic annotations", which Abseil, LLVM and others still use. Their names are a
// program's to define, so they are apart from the rest, and linked only if one is missing.
#include "hooks/annotations.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

#define ANNOTATE(name, action)                                                                     \
  ANNOTATION void Annotate##name(const char *file, int line, const void *address,                  \
                                 long for_writing) {                                               \
    action;                                                                                        \
  }

ANNOTATE(HappensBefore, offspan_release(cell_of(address), CALLER))
ANNOTATE(HappensAfter, offspan_acquire(cell_of(address), CALLER))
ANNOTATE(RWLockAcquired, offspan_locked(address, !for_writing, CALLER))
ANNOTATE(RWLockReleased, offspan_unlocking(address, CALLER))

// ThreadSanitizer leaves out reads and writes alike, whichever it is asked to.
ANNOTATE(IgnoreReadsBegin, (offspan_ignored(CALLER), begin_ignoring()))
ANNOTATE(IgnoreWritesBegin, (offspan_ignored(CALLER), begin_ignoring()))
ANNOTATE(IgnoreReadsEnd, end_ignoring())
ANNOTATE(IgnoreWritesEnd, end_ignoring())

// A race that is called benign is a race all the same, and suppressions are the way to accept it.
// The others describe nothing that orders or protects.
#define WITHOUT_EFFECT(name) ANNOTATE(name, (void)0)

WITHOUT_EFFECT(BenignRace)
WITHOUT_EFFECT(BenignRaceSized)
WITHOUT_EFFECT(CondVarSignal)
WITHOUT_EFFECT(CondVarSignalAll)
WITHOUT_EFFECT(CondVarWait)
WITHOUT_EFFECT(EnableRaceDetection)
WITHOUT_EFFECT(ExpectRace)
WITHOUT_EFFECT(FlushExpectedRaces)
WITHOUT_EFFECT(FlushState)
WITHOUT_EFFECT(IgnoreSyncBegin)
WITHOUT_EFFECT(IgnoreSyncEnd)
WITHOUT_EFFECT(MemoryIsInitialized)
WITHOUT_EFFECT(MemoryIsUninitialized)
WITHOUT_EFFECT(MutexIsNotPHB)
WITHOUT_EFFECT(MutexIsUsedAsCondVar)
WITHOUT_EFFECT(NewMemory)
WITHOUT_EFFECT(NoOp)
WITHOUT_EFFECT(PCQCreate)
WITHOUT_EFFECT(PCQDestroy)
WITHOUT_EFFECT(PCQGet)
WITHOUT_EFFECT(PCQPut)
WITHOUT_EFFECT(PublishMemoryRange)
WITHOUT_EFFECT(RWLockCreate)
WITHOUT_EFFECT(RWLockCreateStatic)
WITHOUT_EFFECT(RWLockDestroy)
WITHOUT_EFFECT(ThreadName)
WITHOUT_EFFECT(TraceMemory)
WITHOUT_EFFECT(UnpublishMemoryRange)

ANNOTATION int RunningOnValgrind(void) { return 0; }
ANNOTATION double ValgrindSlowdown(void) { return 1; }
ANNOTATION const char *ThreadSanitizerQuery(const char *question) { return "0"; }
