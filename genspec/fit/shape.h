/* Which terms a block's polynomials keep. */
#ifndef GENSPEC_FIT_SHAPE_H
#define GENSPEC_FIT_SHAPE_H

#include "fit/target.h"

/* Function k has the terms x^i y^j with j < length[k][i]. Lengths never rise with i. */
typedef struct {
  unsigned char length[MAX_OUTPUTS][MAX_TERMS];
} shape;

/* Total degree degrees[k] for function k. */
void shape_of_degrees(shape *self, const target *of, const int *degrees);

int shape_terms(const shape *self);

/* The most terms along an axis. */
int shape_extent(const shape *self, int axis);

void shape_unite(shape *self, const shape *other);

/* Enlarges shapes until at most `most` are distinct, adding the least weighted cost. */
void shapes_merge(shape *shapes, const double *weights, int count, int most);

#endif
