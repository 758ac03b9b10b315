/* Finds the simple number behind a float. */
#include "function/literal.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "support/number.h"

/* So few doubles are this simple that one is hardly ever so by chance. */
enum { SHORT_DECIMAL_DIGITS = 12, SHORT_BINARY_DIGITS = 32, SIMPLE_FRACTION_BITS = 40 };

/* Looks among the convergents of the continued fraction, which hold every close simple fraction. */
static bool find_fraction(fmpq_t result, double x) {
  const double largest = ldexp(1, SIMPLE_FRACTION_BITS);
  double p = 1, q = 0, last_p = 0, last_q = 1;
  for (double top = fabs(x), bottom = 1; bottom != 0;) {
    double rest = fmod(top, bottom), term = round((top - rest) / bottom);
    double next_p = term * p + last_p, next_q = term * q + last_q;
    if (!(next_p * next_q <= largest))
      return false;
    last_p = p, last_q = q, p = next_p, q = next_q;
    if (p / q == fabs(x)) {
      fmpq_set_si(result, (slong)copysign(p, x), (ulong)q);
      return true;
    }
    top = bottom, bottom = rest;
  }
  return false;
}

static bool find_short_binary(fmpq_t result, double x) {
  int exponent;
  double significand = ldexp(frexp(x, &exponent), SHORT_BINARY_DIGITS);
  if (significand != floor(significand))
    return false;
  fmpq_set_si(result, (slong)significand, 1);
  exponent -= SHORT_BINARY_DIGITS;
  (exponent < 0 ? fmpq_div_2exp : fmpq_mul_2exp)(result, result, (ulong)abs(exponent));
  return true;
}

void literal_from_double(fmpq_t result, double x) {
  char decimal[32];
  for (int digits = SHORT_DECIMAL_DIGITS; digits <= DBL_DECIMAL_DIG; digits++) {
    snprintf(decimal, sizeof decimal, "%.*e", digits - 1, x);
    if (strtod(decimal, NULL) == x)
      break;
    if (digits == SHORT_DECIMAL_DIGITS &&
        (find_short_binary(result, x) || find_fraction(result, x)))
      return;
  }
  failure never;
  number_parse(result, decimal, &never);
}
