/* Values of a target on a grid, from its exact function or from a series that stands for it. */
#ifndef GENSPEC_FIT_SAMPLING_H
#define GENSPEC_FIT_SAMPLING_H

#include "fit/series.h"

/* The grid points[0] x points[1] of [-1, 1]^2, laid over a box. */
typedef struct {
  box where;
  const quad *points[2];
  int count[2];
} grid;

grid gauss_grid(const box *where, int count0, int count1);

/* Uses all cores. `values` needs clearing only on success. */
bool sample_exactly(series *values, const target *self, const grid *at, failure *why);

/* From a Chebyshev series on `home`. */
void sample_series(series *values, const series *chebyshev, const box *home, const grid *at);

#endif
