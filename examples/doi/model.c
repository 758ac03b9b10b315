/* The right-hand side of the Doi model, its derivative, and what is measured of a state. */
#include "model.h"

#include <bingham.h>
#include <math.h>

static const int ROW[6] = {0, 0, 0, 1, 1, 2}, COLUMN[6] = {0, 1, 2, 1, 2, 2};
static const double IDENTITY[6] = {1, 0, 0, 1, 0, 1};
static const double DEGREE = 3.14159265358979323846 / 180;

static double double_dot(const double a[6], const double b[6]) {
  return a[0] * b[0] + a[3] * b[3] + a[5] * b[5] + 2 * (a[1] * b[1] + a[2] * b[2] + a[4] * b[4]);
}

/* G as a full matrix, row by row. The mean field turns rods just as a straining flow does. */
static void drift(const doi_model *model, const double w[6], double g[9]) {
  bingham_sphere_unpack_f64(1, w, g);
  for (int i = 0; i < 9; i++)
    g[i] *= 2 / model->de;
  g[1] += model->shear;
}

/* -6 M / De + G M + M G' */
static void linear_terms(const doi_model *model, const double g[9], const double m[6],
                         double terms[6]) {
  double full[9];
  bingham_sphere_unpack_f64(1, m, full);
  for (int r = 0; r < 6; r++) {
    int i = ROW[r], j = COLUMN[r];
    terms[r] = -6 * m[r] / model->de;
    for (int k = 0; k < 3; k++)
      terms[r] += g[3 * i + k] * full[3 * k + j] + full[3 * i + k] * g[3 * j + k];
  }
}

void doi_mean_field(const doi_model *model, const double m[6], double w[6]) {
  for (int r = 0; r < 6; r++)
    w[r] = model->u0 * m[r];
}

bool doi_rate(const doi_model *model, size_t n, const double *m, const double *w, double *rate) {
  double g[9], terms[6];
  /* Q sees only the symmetric part of G. One call turns all n of those into Q:G, in place. */
  for (size_t i = 0; i < n; i++) {
    drift(model, w + 6 * i, g);
    bingham_sphere_from_full_f64(1, g, rate + 6 * i);
  }
  size_t refused = bingham_sphere_contract_f64(n, m, rate, rate);
  for (size_t i = 0; i < n; i++) {
    drift(model, w + 6 * i, g);
    linear_terms(model, g, m + 6 * i, terms);
    for (int r = 0; r < 6; r++)
      rate[6 * i + r] = terms[r] + 2 * IDENTITY[r] / model->de - 2 * rate[6 * i + r];
  }
  return refused == 0;
}

bool doi_rate_jacobian(const doi_model *model, const double m[6], const double w[6],
                       double jacobian[6][6]) {
  double g[9], dq_dm[15 * 6];
  drift(model, w, g);
  size_t refused = bingham_sphere_jacobian_f64(1, m, dq_dm);
  for (int c = 0; c < 6; c++) {
    double dm[6] = {0}, terms[6], dq[15], dq_full[81];
    dm[c] = 1;
    linear_terms(model, g, dm, terms);
    for (int r = 0; r < 15; r++)
      dq[r] = dq_dm[6 * r + c];
    bingham_sphere_to_full_f64(1, dq, dq_full);
    for (int r = 0; r < 6; r++) {
      jacobian[r][c] = terms[r];
      for (int kl = 0; kl < 9; kl++)
        jacobian[r][c] -= 2 * dq_full[27 * ROW[r] + 9 * COLUMN[r] + kl] * g[kl];
    }
  }
  return refused == 0;
}

double doi_free_energy(const double m[6], const double w[6]) {
  double entropy;
  bingham_sphere_entropy_f64(1, m, &entropy);
  return -entropy - double_dot(w, m) / 2;
}

void doi_uniaxial(double order, double degrees, double m[6]) {
  const double director[3] = {cos(degrees * DEGREE), sin(degrees * DEGREE), 0};
  for (int r = 0; r < 6; r++)
    m[r] = order * director[ROW[r]] * director[COLUMN[r]] + (1 - order) * IDENTITY[r] / 3;
}

double doi_order(const double m[6]) {
  /* The eigenvalues of D = M - I/3 are 2 radius cos(a), where cos(3a) = det D / (2 radius^3). */
  double d[6], mean = (m[0] + m[3] + m[5]) / 3;
  for (int r = 0; r < 6; r++)
    d[r] = m[r] - mean * IDENTITY[r];
  double radius = sqrt(double_dot(d, d) / 6);
  double det = d[0] * (d[3] * d[5] - d[4] * d[4]) - d[1] * (d[1] * d[5] - d[4] * d[2]) +
               d[2] * (d[1] * d[4] - d[3] * d[2]);
  double cosine = fmax(-1, fmin(1, det / (2 * pow(radius, 3)))); /* fmin drops isotropy's 0/0 */
  return 3 * radius * cos(acos(cosine) / 3);
}

double doi_angle(const double m[6]) { return atan2(2 * m[1], m[0] - m[3]) / (2 * DEGREE); }
