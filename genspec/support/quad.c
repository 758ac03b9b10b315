#include "support/quad.h"

#include <math.h>
#include <string.h>

quad quad_scale(quad x, long exponent) {
  for (; exponent > 1000; exponent -= 1000)
    x *= 0x1p1000;
  for (; exponent < -1000; exponent += 1000)
    x *= 0x1p-1000;
  return x * ldexp(1, (int)exponent);
}

/* Three doubles hold any significand; the exponent travels apart, as its range is wider. */
quad quad_from_mpfr(const mpfr_t x) {
  if (!mpfr_regular_p(x))
    return mpfr_get_d(x, MPFR_RNDN);
  MPFR_DECL_INIT(rest, QUAD_BITS);
  mpfr_set(rest, x, MPFR_RNDN);
  long exponent = mpfr_get_exp(rest);
  if (labs(exponent) > 20000)
    return mpfr_get_d(x, MPFR_RNDN);
  mpfr_set_exp(rest, 0);
  quad sum = 0;
  while (!mpfr_zero_p(rest)) {
    double part = mpfr_get_d(rest, MPFR_RNDZ);
    mpfr_sub_d(rest, rest, part, MPFR_RNDN);
    sum += part;
  }
  return quad_scale(sum, exponent);
}

void quad_to_mpfr(mpfr_t result, quad x) {
  if (x == 0 || !quad_is_finite(x)) {
    mpfr_set_d(result, (double)x, MPFR_RNDN);
    return;
  }
  long exponent = 0;
  for (; quad_abs(x) > 0x1p500; exponent += 500)
    x *= 0x1p-500;
  for (; quad_abs(x) < 0x1p-500; exponent -= 500)
    x *= 0x1p500;
  MPFR_DECL_INIT(sum, QUAD_BITS + 1);
  mpfr_set_zero(sum, 1);
  while (x != 0) {
    double part = (double)x;
    mpfr_add_d(sum, sum, part, MPFR_RNDN);
    x -= part;
  }
  mpfr_mul_2si(result, sum, exponent, MPFR_RNDN);
}

quad quad_round(quad x, int bits) {
  mpfr_t value;
  mpfr_init2(value, bits);
  quad_to_mpfr(value, x);
  quad rounded = quad_from_mpfr(value);
  mpfr_clear(value);
  return rounded;
}

quad quad_from_arb(const arb_t x) {
  if (arf_cmpabs_2exp_si(arb_midref(x), -20000) < 0)
    return 0;
  if (arf_is_finite(arb_midref(x)) && arf_cmpabs_2exp_si(arb_midref(x), 20000) > 0)
    return arf_sgn(arb_midref(x)) * (double)INFINITY;
  MPFR_DECL_INIT(value, QUAD_BITS);
  arf_get_mpfr(value, arb_midref(x), MPFR_RNDN);
  return quad_from_mpfr(value);
}

void quad_to_arb(arb_t result, quad x) {
  MPFR_DECL_INIT(value, QUAD_BITS);
  quad_to_mpfr(value, x);
  arf_set_mpfr(arb_midref(result), value);
  mag_zero(arb_radref(result));
}

quad quad_from_fmpq(const fmpq_t x) {
  MPFR_DECL_INIT(value, QUAD_BITS);
  fmpq_get_mpfr(value, x, MPFR_RNDN);
  return quad_from_mpfr(value);
}

void quad_to_fmpq(fmpq_t result, quad x) {
  arb_t value;
  arb_init(value);
  quad_to_arb(value, x);
  arf_get_fmpq(result, arb_midref(value));
  arb_clear(value);
}

quad quad_parse(const char *text) {
  quad result = NAN;
  if (strchr(text, '/')) {
    fmpq_t fraction;
    fmpq_init(fraction);
    if (fmpq_set_str(fraction, text, 10) == 0 && !fmpz_is_zero(fmpq_denref(fraction))) {
      fmpq_canonicalise(fraction);
      result = quad_from_fmpq(fraction);
    }
    fmpq_clear(fraction);
    return result;
  }
  MPFR_DECL_INIT(value, QUAD_BITS);
  return mpfr_set_str(value, text, 0, MPFR_RNDN) == 0 ? quad_from_mpfr(value) : result;
}

void quad_format_hex(char text[QUAD_TEXT_SIZE], quad x) {
  if (x == 0 || !quad_is_finite(x)) {
    snprintf(text, QUAD_TEXT_SIZE, "%s",
             x == 0  ? "0x0p+0"
             : x > 0 ? "inf"
             : x < 0 ? "-inf"
                     : "nan");
    return;
  }
  /* By hand, as MPFR and the C libraries differ in the leading digit that they choose. */
  MPFR_DECL_INIT(value, QUAD_BITS);
  quad_to_mpfr(value, x);
  long exponent = mpfr_get_exp(value) - 1;
  quad fraction = quad_scale(quad_abs(x), -exponent) - 1;
  int length = snprintf(text, QUAD_TEXT_SIZE, "%s0x1%s", x < 0 ? "-" : "", fraction > 0 ? "." : "");
  while (fraction > 0) {
    int digit = (int)(fraction * 16);
    text[length++] = "0123456789abcdef"[digit];
    fraction = fraction * 16 - digit;
  }
  snprintf(text + length, (size_t)(QUAD_TEXT_SIZE - length), "p%+ld", exponent);
}
