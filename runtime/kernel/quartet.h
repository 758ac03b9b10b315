/* Four numbers in one register, for the polynomials of a lone input. Include it after the scalar
 * vocabulary with FUSED. */
#ifndef GENSPEC_QUARTET_H
#define GENSPEC_QUARTET_H

#include "real.h"

#ifdef ON_X86

#include "x86.h"

#define QUARTET_LANES 4
#if REAL_BITS == 32
#define QUARTET_OP(name) _mm_##name##_ps
typedef __m128 quartet;
#else
#define QUARTET_OP(name) _mm256_##name##_pd
typedef __m256d quartet;
#endif
#define qset QUARTET_OP(set1)
#define qload QUARTET_OP(loadu)
#define qstore QUARTET_OP(storeu)
#define qfma QUARTET_OP(fmadd)

#else

#include <arm_neon.h>

#if REAL_BITS == 32
#define QUARTET_LANES 4
#define QUARTET_OP(name) name##_f32
typedef float32x4_t quartet;
#else
#define QUARTET_LANES 2 /* so a quartet takes two turns */
#define QUARTET_OP(name) name##_f64
typedef float64x2_t quartet;
#endif
#define qset QUARTET_OP(vdupq_n)
#define qload QUARTET_OP(vld1q)
#define qstore QUARTET_OP(vst1q)

static ALWAYS_INLINE quartet qfma(quartet a, quartet b, quartet c) {
  quartet result = QUARTET_OP(vfmaq)(c, a, b);
  KEEP_IN_ORDER(result);
  return result;
}

#endif
#endif
