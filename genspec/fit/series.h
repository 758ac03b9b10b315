/* Tensor-product polynomials on [-1, 1]^2 in high precision, and changes of their basis. */
#ifndef GENSPEC_FIT_SERIES_H
#define GENSPEC_FIT_SERIES_H

#include "fit/target.h"

/* Coefficients, or values on a grid, of several functions. */
typedef struct {
  int outputs, size[2];
  quad *data;
} series;

static inline quad *series_at(const series *self, int k, int i, int j) {
  return &self->data[(k * self->size[0] + i) * self->size[1] + j];
}

void series_init(series *self, int outputs, int size0, int size1);
void series_copy(series *copy, const series *self);
void series_clear(series *self);

/* The Gauss-Legendre nodes, increasing. Like all tables here, they are made once and kept. */
const quad *series_nodes(int count);

/* Each works in place. */
void series_project(series *self);      /* values at the nodes -> Legendre */
void series_to_chebyshev(series *self); /* from Legendre */
/* Chebyshev in s -> powers of t, where s = slope t + offset. */
void series_to_powers(series *self, const quad slope[2], const quad offset[2]);
/* Chebyshev -> values on the grid points[0] x points[1]. */
void series_evaluate(series *self, const quad *const points[2], const int count[2]);

#endif
