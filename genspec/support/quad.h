/* IEEE binary128, the working type of the fit: 113 bits, and the same results on every machine. */
#ifndef GENSPEC_SUPPORT_QUAD_H
#define GENSPEC_SUPPORT_QUAD_H

#include <float.h>
#include <stdbool.h>

#include "support/flint.h"

#if LDBL_MANT_DIG == 113
typedef long double quad;
#else
typedef __float128 quad;
#endif

enum { QUAD_BITS = 113 };

static inline quad quad_abs(quad x) { return x < 0 ? -x : x; }
static inline quad quad_min(quad a, quad b) { return a < b ? a : b; }
static inline quad quad_max(quad a, quad b) { return a > b ? a : b; }
static inline bool quad_is_finite(quad x) { return x - x == 0; }

/* x times 2^exponent. */
quad quad_scale(quad x, long exponent);

/* The nearest number with `bits` significand bits. */
quad quad_round(quad x, int bits);

/* Conversions to quad round to nearest; those from quad are exact if the result has room. */
quad quad_from_mpfr(const mpfr_t x);
quad quad_from_arb(const arb_t x); /* the midpoint */
quad quad_from_fmpq(const fmpq_t x);
void quad_to_mpfr(mpfr_t result, quad x);
void quad_to_arb(arb_t result, quad x);
void quad_to_fmpq(fmpq_t result, quad x);

/* Reads a decimal or hexadecimal float, or a fraction of integers; NaN if it is neither. */
quad quad_parse(const char *text);

/* Writes x exactly, as a C99 hexadecimal float with no suffix. */
enum { QUAD_TEXT_SIZE = 48 };
void quad_format_hex(char text[QUAD_TEXT_SIZE], quad x);

#endif
