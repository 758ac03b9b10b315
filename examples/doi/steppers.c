/* An explicit step, which needs only Q:T, and an implicit one, which also needs dQ/dM. */
#include "steppers.h"

#include <bingham.h>
#include <math.h>
#include <string.h>

/* The error after a correction is about its square, so one this small leaves only rounding. */
static const double CONVERGED = 1e-11;

bool doi_step_explicit(const doi_model *model, double dt, double m[6]) {
  static const double reach[4] = {0, 0.5, 0.5, 1}, weight[4] = {1, 2, 2, 1};
  double stage[6], w[6], rate[6] = {0}, sum[6] = {0};
  for (int k = 0; k < 4; k++) {
    for (int r = 0; r < 6; r++)
      stage[r] = m[r] + reach[k] * dt * rate[r];
    doi_mean_field(model, stage, w);
    if (!doi_rate(model, 1, stage, w, rate))
      return false;
    for (int r = 0; r < 6; r++)
      sum[r] += weight[k] * rate[r];
  }
  for (int r = 0; r < 6; r++)
    m[r] += dt * sum[r] / 6;
  return true;
}

/* Gauss-Jordan elimination with row pivoting; the last column becomes the solution. */
static void solve(double system[6][7]) {
  for (int c = 0; c < 6; c++) {
    int best = c;
    for (int r = c + 1; r < 6; r++)
      if (fabs(system[r][c]) > fabs(system[best][c]))
        best = r;
    double pivot[7];
    for (int k = 0; k < 7; k++)
      pivot[k] = system[best][k] / system[best][c];
    memmove(system[best], system[c], sizeof pivot);
    for (int r = 0; r < 6; r++) {
      double factor = system[r][c];
      for (int k = 0; k < 7; k++)
        system[r][k] = r == c ? pivot[k] : system[r][k] - factor * pivot[k];
    }
  }
}

/* Adds the correction, halved until M stays positive definite: the entropy refuses any other. */
static bool correct(double m[6], const double correction[6]) {
  for (int halvings = 0; halvings < 50; halvings++) {
    double trial[6], entropy;
    for (int r = 0; r < 6; r++)
      trial[r] = m[r] + ldexp(correction[r], -halvings);
    if (bingham_sphere_entropy_f64(1, trial, &entropy) == 0) {
      memcpy(m, trial, sizeof trial);
      return true;
    }
  }
  return false;
}

bool doi_step_implicit(const doi_model *model, double dt, double m[6], doi_newton *newton) {
  double old[6], w[6];
  memcpy(old, m, sizeof old);
  doi_mean_field(model, old, w);
  for (newton->iterations = 0; newton->iterations < DOI_MOST_ITERATIONS;) {
    /* Newton's method for M - old - dt rate(M) = 0. */
    double rate[6], jacobian[6][6], system[6][7], correction[6], size = 0;
    if (!doi_rate(model, 1, m, w, rate) || !doi_rate_jacobian(model, m, w, jacobian))
      return false;
    for (int r = 0; r < 6; r++) {
      for (int c = 0; c < 6; c++)
        system[r][c] = (r == c) - dt * jacobian[r][c];
      system[r][6] = old[r] - m[r] + dt * rate[r];
    }
    solve(system);
    for (int r = 0; r < 6; r++) {
      correction[r] = system[r][6];
      size = fmax(size, fabs(correction[r]));
    }
    newton->correction[newton->iterations++] = size;
    if (!correct(m, correction))
      return false;
    if (size <= CONVERGED)
      return true;
  }
  return false;
}
