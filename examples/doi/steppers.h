/* Time steps of the homogeneous Doi model. After one that returns false, M is of no use. */
#ifndef DOI_STEPPERS_H
#define DOI_STEPPERS_H

#include "model.h"

enum { DOI_MOST_ITERATIONS = 50 };

/* The largest component of each of Newton's corrections. */
typedef struct {
  int iterations;
  double correction[DOI_MOST_ITERATIONS];
} doi_newton;

/* Runge-Kutta, of fourth order. False if a stage was not a valid tensor. */
bool doi_step_explicit(const doi_model *model, double dt, double m[6]);

/* Backward Euler with the mean field of the old state, of first order. This treats the convex part
 * of the free energy implicitly and the concave part explicitly, so at rest no dt can raise it.
 * False if Newton's method did not converge. */
bool doi_step_implicit(const doi_model *model, double dt, double m[6], doi_newton *newton);

#endif
