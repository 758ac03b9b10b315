/* Numbers read from text without rounding. */
#ifndef GENSPEC_EXACT_NUMBER_H
#define GENSPEC_EXACT_NUMBER_H

#include "support/failure.h"
#include "support/flint.h"

/* The exponents reach past those of every long double. */
enum {
  NUMBER_MAX_LENGTH = 2000,
  NUMBER_MAX_DECIMAL_EXPONENT = 5000,
  NUMBER_MAX_BINARY_EXPONENT = 17000
};

/* Reads a decimal, a hexadecimal float or a fraction of integers, with an optional sign. */
bool number_parse(fmpq_t value, const char *text, failure *why);

#endif
