/* The even moments of exp(-sum of lambda_i m_i^2) over the unit circle or sphere. */
#ifndef GENSPEC_EXACT_MOMENTS_H
#define GENSPEC_EXACT_MOMENTS_H

#include <stdbool.h>

#include "support/flint.h"

/* GCC takes a pointer to an Arb number for one to its first member, and so misjudges its size. */
#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 11
#pragma GCC diagnostic ignored "-Wstringop-overread"
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#endif

/* A moment's order counts its factors m_i^2. A table holds each moment at the sum of its factors'
 * steps, so <m_i^2 m_j^2> is at moment_step(i) + moment_step(j). */
enum {
  MOMENT_MAX_ORDER = 4,
  MOMENT_BASE = MOMENT_MAX_ORDER + 1,
  MOMENT_TABLE_SIZE = MOMENT_MAX_ORDER * MOMENT_BASE * MOMENT_BASE + 1,
  MOMENT_MAX_OF_ORDER = (MOMENT_MAX_ORDER + 1) * (MOMENT_MAX_ORDER + 2) / 2
};

static inline int moment_step(int axis) {
  return axis == 0 ? 1 : axis == 1 ? MOMENT_BASE : MOMENT_BASE * MOMENT_BASE;
}

/* How many factors m_axis^2 the moment at `place` has. */
static inline int moment_power(int place, int axis) {
  return place / moment_step(axis) % MOMENT_BASE;
}

/* Lists the places of one order, and returns their number. */
static inline int moment_places(int places[MOMENT_MAX_OF_ORDER], int dimension, int order) {
  int count = 0;
  for (int third = 0; third <= (dimension == 3 ? order : 0); third++)
    for (int second = 0; second + third <= order; second++)
      places[count++] = order - second - third + second * moment_step(1) + third * moment_step(2);
  return count;
}

/* Sets the table's entries of one order to the integrals over 2 pi^(dimension / 2), each to `bits`
 * bits of its own size. The least real part of a lambda is 0. */
typedef void moment_method(acb_ptr table, acb_srcptr lambda, int dimension, int order, slong bits);

/* Two of the lambda may be complex conjugates. */
moment_method moments_by_contour;

/* Bessel functions, 1F1 and a quadrature of 1F1. The lambda are real and ascend. */
moment_method moments_by_special_functions;

#endif
