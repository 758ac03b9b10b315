/* Numbers read from text without rounding. */
#ifndef GENSPEC_SUPPORT_NUMBER_H
#define GENSPEC_SUPPORT_NUMBER_H

#include "support/failure.h"
#include "support/flint.h"

/* The exponents reach past those of every long double. */
enum {
  NUMBER_MAX_LENGTH = 2000,
  NUMBER_MAX_DECIMAL_EXPONENT = 5000,
  NUMBER_MAX_BINARY_EXPONENT = 17000
};

typedef enum { NUMBER_READ, NUMBER_MALFORMED, NUMBER_OUT_OF_RANGE } number_outcome;

/* Reads a decimal or hexadecimal float with an optional sign, and moves *at past it. The limits
 * are those of its exponent, and at most the ones above. */
number_outcome number_take_float(fmpq_t value, const char **at, long decimal_limit,
                                 long binary_limit);

/* Reads a decimal, a hexadecimal float or a fraction of integers, with an optional sign. */
bool number_parse(fmpq_t value, const char *text, failure *why);

#endif
