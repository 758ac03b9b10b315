/* A fast stand-in for an exact function, good to about 1e-17. treeweave asks for a million samples
 * on the sphere, and each exact one takes half a millisecond. */
#ifndef BENCH_INTERPOLANT_H
#define BENCH_INTERPOLANT_H

#include "exact/fitted.h"

enum { EXACT_BITS = 64, NODES = 20, MOST_FUNCTIONS = 3 };

/* A box with a Chebyshev series, or with two halves. To start, set the box and zero the rest. */
typedef struct interpolant {
  long double centre[2], radius[2];
  bool is_built;
  int split_axis;
  struct interpolant *halves;
  long double series[MOST_FUNCTIONS][NODES][NODES];
} interpolant;

/* Builds the part that x needs. Returns false if f fails, or is not smooth enough. */
bool interpolant_evaluate(interpolant *self, fitted_function *f, const double *x, long double *y);

void interpolant_clear(interpolant *self);

#endif
