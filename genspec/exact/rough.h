/* Complex doubles from + - * / and sqrt alone: C's own differ from one library to the next. */
#ifndef GENSPEC_EXACT_ROUGH_H
#define GENSPEC_EXACT_ROUGH_H

#include <math.h>

#include "support/flint.h"

typedef struct {
  double re, im;
} rough;

static inline rough rough_add(rough a, rough b) { return (rough){a.re + b.re, a.im + b.im}; }
static inline rough rough_sub(rough a, rough b) { return (rough){a.re - b.re, a.im - b.im}; }
static inline rough rough_scale(rough a, double b) { return (rough){a.re * b, a.im * b}; }
static inline rough rough_conjugate(rough a) { return (rough){a.re, -a.im}; }
static inline double rough_norm(rough a) { return a.re * a.re + a.im * a.im; }

static inline rough rough_mul(rough a, rough b) {
  return (rough){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

static inline rough rough_inverse(rough a) {
  return rough_scale(rough_conjugate(a), 1 / rough_norm(a));
}

/* The principal root of a nonzero number. */
static inline rough rough_sqrt(rough a) {
  double major = sqrt((sqrt(rough_norm(a)) + fabs(a.re)) / 2);
  double minor = a.im / (2 * major);
  if (a.re >= 0)
    return (rough){major, minor};
  return a.im < 0 ? (rough){-minor, -major} : (rough){minor, major};
}

/* The e with |x| near 2^e, within a factor of 2; far below any other for 0. */
static inline slong rough_exponent(const acb_t x) {
  slong re = arf_abs_bound_lt_2exp_si(arb_midref(acb_realref(x)));
  slong im = arf_abs_bound_lt_2exp_si(arb_midref(acb_imagref(x)));
  return FLINT_MAX(FLINT_MAX(re, im), -(WORD(1) << 28));
}

/* The midpoint, scaled by a power of 2 if need be so that its exponent lies in [low, high]. */
static inline rough rough_from_acb(const acb_t x, slong low, slong high) {
  slong exponent = rough_exponent(x);
  acb_t scaled;
  acb_init(scaled);
  acb_mul_2exp_si(scaled, x, FLINT_MAX(low, FLINT_MIN(high, exponent)) - exponent);
  rough result = {arf_get_d(arb_midref(acb_realref(scaled)), ARF_RND_NEAR),
                  arf_get_d(arb_midref(acb_imagref(scaled)), ARF_RND_NEAR)};
  acb_clear(scaled);
  return result;
}

#endif
