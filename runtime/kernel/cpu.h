/* Which instruction sets this processor, and its operating system, can run. */
#ifndef GENSPEC_CPU_H
#define GENSPEC_CPU_H

#include "platform.h"

#ifdef ON_X86
#include <cpuid.h>

static inline int cpu_runs(int path) {
  unsigned a, b, c, d, saved, saved_high;
  const unsigned basics = bit_OSXSAVE | bit_AVX | bit_FMA;
  if (path != PATH_AVX2 && path != PATH_AVX512)
    return path == PATH_SCALAR;
  if (!__get_cpuid(1, &a, &b, &c, &d) || (c & basics) != basics)
    return 0;
  if (!__get_cpuid_count(7, 0, &a, &b, &c, &d) || !(b & bit_AVX2))
    return 0;
  /* The system must save the registers: bits 1 and 2 for ymm, and 5 to 7 for zmm and masks. */
  __asm__ volatile("xgetbv" : "=a"(saved), "=d"(saved_high) : "c"(0));
  if (path == PATH_AVX2)
    return (saved & 0x06) == 0x06;
  return (saved & 0xe6) == 0xe6 && (b & bit_AVX512F);
}
#elif defined(ON_ARM)
static inline int cpu_runs(int path) { return path == PATH_SCALAR || path == PATH_NEON; }
#else
static inline int cpu_runs(int path) { return path == PATH_SCALAR; }
#endif

#endif
