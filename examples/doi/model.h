/* The Doi model of rigid rods in shear, closed by Bingham's Q(M):
 *
 *   dM/dt = -6 (M - I/3) / De + G M + M G' - 2 Q:G,    G = kappa + 2 W / De.
 *
 * The velocity is (shear * y, 0, 0), and kappa is its gradient. A rod m feels the potential -m.Wm,
 * where the mean field W is U0 M for a uniform material. Tensors are packed as in bingham.h. */
#ifndef DOI_MODEL_H
#define DOI_MODEL_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  double u0;    /* the strength of the Maier-Saupe potential */
  double de;    /* the Deborah number */
  double shear; /* the shear rate */
} doi_model;

/* The mean field of a uniform material. */
void doi_mean_field(const doi_model *model, const double m[6], double w[6]);

/* dM/dt of n tensors; m, w and rate are [n][6]. False if the closure refused any. */
bool doi_rate(const doi_model *model, size_t n, const double *m, const double *w, double *rate);

/* The derivative of rate[r] by m[c] at fixed W. False if the closure refused M. */
bool doi_rate_jacobian(const doi_model *model, const double m[6], const double w[6],
                       double jacobian[6][6]);

/* -entropy - W:M / 2, or NaN unless M is positive definite. */
double doi_free_energy(const double m[6], const double w[6]);

/* Rods with this order parameter about a director at `degrees` from x towards y. */
void doi_uniaxial(double order, double degrees, double m[6]);

/* (3 Mmax - 1) / 2. Half of its digits are lost where the two largest eigenvalues meet. */
double doi_order(const double m[6]);

/* The direction of most alignment within the xy plane, in degrees from -90 to 90. */
double doi_angle(const double m[6]);

#endif
