/* Four numbers in one register, for the polynomials of a lone tensor on AVX2 and AVX-512. */
#ifndef GENSPEC_SIMD_X86_QUARTET_H
#define GENSPEC_SIMD_X86_QUARTET_H

#include <immintrin.h>

#define QUARTET_LANES 4

#if REAL_BITS == 32
typedef __m128 quartet;
#define qset _mm_set1_ps
#define qload _mm_loadu_ps
#define qstore _mm_storeu_ps
#define qfma _mm_fmadd_ps
#else
typedef __m256d quartet;
#define qset _mm256_set1_pd
#define qload _mm256_loadu_pd
#define qstore _mm256_storeu_pd
#define qfma _mm256_fmadd_pd
#endif

#endif
