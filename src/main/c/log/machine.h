// All that differs between the processors that the recorder runs on.
#pragma once

#include <elf.h>
#include <pthread.h>
#include <stdint.h>

#if defined(__x86_64__)

// The relocations that give a module the address of a function: to call it, to take its address,
// and to keep that address in a variable.
enum { RELOCATES_CALL = R_X86_64_JUMP_SLOT, RELOCATES_ADDRESS = R_X86_64_GLOB_DAT };
enum { RELOCATES_VARIABLE = R_X86_64_64 };

// gcc counts the offsets of variables from the stack pointer that the caller had, which lies above
// the saved frame pointer and the return address.
#define CALLERS_STACK_POINTER(frame) ((uint64_t)(frame) + 16)

// Where a thread's descriptor and its static thread-local storage meet, and which lies above.
#define TLS_BOUNDARY ((uint64_t)pthread_self())
enum { TLS_ABOVE_DESCRIPTOR = 0 };

#elif defined(__aarch64__)

enum { RELOCATES_CALL = R_AARCH64_JUMP_SLOT, RELOCATES_ADDRESS = R_AARCH64_GLOB_DAT };
enum { RELOCATES_VARIABLE = R_AARCH64_ABS64 };

// gcc puts the frame pointer at the bottom of a frame. So the caller's frame pointer is its stack
// pointer too, unless it has passed arguments on the stack or has arrays of variable length. Code
// with a plugin does not depend on that, since it says where its frame begins.
#define CALLERS_STACK_POINTER(frame) (*(const uint64_t *)(frame))

#define TLS_BOUNDARY ((uint64_t)__builtin_thread_pointer())
enum { TLS_ABOVE_DESCRIPTOR = 1 };

#else
#error "Offspan's recorder runs on x86-64 and on aarch64"
#endif
