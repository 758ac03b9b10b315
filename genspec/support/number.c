/* By hand, since the libraries' readers round, skip blanks, and take any exponent. */
#include "support/number.h"

#include <stdlib.h>
#include <string.h>

/* Returns whether it was a minus. */
static bool skip_sign(const char **at) {
  bool negative = **at == '-';
  *at += negative || **at == '+';
  return negative;
}

static int digit_value(char c) {
  return c >= '0' && c <= '9'   ? c - '0'
         : c >= 'a' && c <= 'f' ? c - 'a' + 10
         : c >= 'A' && c <= 'F' ? c - 'A' + 10
                                : 16;
}

/* Appends digits to `integer`, and returns how many there were. */
static int append_digits(fmpz_t integer, const char **at, int base) {
  int count = 0;
  for (; digit_value(**at) < base; ++*at, count++) {
    fmpz_mul_ui(integer, integer, base);
    fmpz_add_ui(integer, integer, digit_value(**at));
  }
  return count;
}

/* An exponent too large for any limit stays so, without overflow. */
static bool read_exponent(long *exponent, const char **at) {
  bool negative = skip_sign(at);
  const char *start = *at;
  for (; digit_value(**at) < 10; ++*at)
    if (*exponent <= NUMBER_MAX_BINARY_EXPONENT)
      *exponent = 10 * *exponent + digit_value(**at);
  if (negative)
    *exponent = -*exponent;
  return *at != start;
}

static bool not_a_number(const char *text, failure *why) {
  return FAIL(why, STATUS_BAD_INPUT,
              "\"%.60s\" is not a number; write a decimal (2.5e-1), a hexadecimal float (0x1p-2) "
              "or a fraction (1/4)",
              text);
}

static bool read_fraction(fmpq_t value, const char *text, failure *why) {
  const char *at = text;
  bool negative = skip_sign(&at);
  fmpz_zero(fmpq_numref(value));
  fmpz_zero(fmpq_denref(value));
  if (!append_digits(fmpq_numref(value), &at, 10) || *at++ != '/' ||
      !append_digits(fmpq_denref(value), &at, 10) || *at)
    return not_a_number(text, why);
  if (fmpz_is_zero(fmpq_denref(value)))
    return FAIL(why, STATUS_BAD_INPUT, "\"%.60s\" divides by 0; give another denominator", text);
  fmpq_canonicalise(value);
  if (negative)
    fmpq_neg(value, value);
  return true;
}

static bool is_hexadecimal(const char *at) {
  skip_sign(&at);
  return at[0] == '0' && (at[1] == 'x' || at[1] == 'X');
}

number_outcome number_take_float(fmpq_t value, const char **at, long decimal_limit,
                                 long binary_limit) {
  bool hex = is_hexadecimal(*at), negative = skip_sign(at);
  *at += hex ? 2 : 0;
  fmpq_zero(value);
  int whole = append_digits(fmpq_numref(value), at, hex ? 16 : 10), places = 0;
  if (**at == '.') {
    ++*at;
    places = append_digits(fmpq_numref(value), at, hex ? 16 : 10);
  }
  long exponent = 0;
  bool complete = whole + places > 0;
  if (complete && **at && strchr(hex ? "pP" : "eE", **at)) {
    ++*at;
    complete = read_exponent(&exponent, at);
  }
  if (!complete)
    return NUMBER_MALFORMED;
  if (labs(exponent) > (hex ? binary_limit : decimal_limit))
    return NUMBER_OUT_OF_RANGE;

  exponent -= hex ? 4L * places : places;
  fmpz_set_ui(fmpq_denref(value), hex ? 2 : 10);
  fmpz_pow_ui(fmpq_denref(value), fmpq_denref(value), labs(exponent));
  if (exponent > 0) {
    fmpz_mul(fmpq_numref(value), fmpq_numref(value), fmpq_denref(value));
    fmpz_one(fmpq_denref(value));
  }
  fmpq_canonicalise(value);
  if (negative)
    fmpq_neg(value, value);
  return NUMBER_READ;
}

bool number_parse(fmpq_t value, const char *text, failure *why) {
  if (strlen(text) > NUMBER_MAX_LENGTH)
    return FAIL(why, STATUS_BAD_INPUT, "\"%.20s...\" is too long; a number may have %d characters",
                text, NUMBER_MAX_LENGTH);
  if (strchr(text, '/'))
    return read_fraction(value, text, why);
  const char *at = text;
  number_outcome outcome =
      number_take_float(value, &at, NUMBER_MAX_DECIMAL_EXPONENT, NUMBER_MAX_BINARY_EXPONENT);
  if (outcome == NUMBER_MALFORMED || *at)
    return not_a_number(text, why);
  int limit = is_hexadecimal(text) ? NUMBER_MAX_BINARY_EXPONENT : NUMBER_MAX_DECIMAL_EXPONENT;
  return outcome == NUMBER_READ ||
         FAIL(why, STATUS_BAD_INPUT, "the exponent of \"%.60s\" must lie between -%d and %d", text,
              limit, limit);
}
