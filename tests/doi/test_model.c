/* The homogeneous Doi model: its equation, what it conserves, and where it ends, by both steppers.
 */
#include "steppers.h"
#include "support/suite.h"

#include <bingham.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { EXPLICIT, IMPLICIT, STEPPERS };

static const doi_model AT_REST = {.u0 = 8, .de = 1, .shear = 0};
static const doi_model SHEARED = {.u0 = 9, .de = 0.7, .shear = 2.5};
static const double BIAXIAL[6] = {0.5, 0.11, -0.07, 0.3, 0.05, 0.2};

static void step(int stepper, const doi_model *model, double dt, double m[6]) {
  doi_newton newton;
  CU_ASSERT_FATAL(stepper == IMPLICIT ? doi_step_implicit(model, dt, m, &newton)
                                      : doi_step_explicit(model, dt, m));
}

static void advance(int stepper, const doi_model *model, double dt, int steps, double m[6]) {
  for (int done = 0; done < steps; done++)
    step(stepper, model, dt, m);
}

static double free_energy(const doi_model *model, const double m[6]) {
  double w[6];
  doi_mean_field(model, m, w);
  return doi_free_energy(m, w);
}

static double distance(const double a[6], const double b[6]) {
  double largest = 0;
  for (int r = 0; r < 6; r++)
    largest = fmax(largest, fabs(a[r] - b[r]));
  return largest;
}

/* The second moment of four random vectors, scaled to trace 1. */
static void random_state(double m[6]) {
  double full[9] = {0};
  for (int rod = 0; rod < 4; rod++) {
    const double v[3] = {drand48() - 0.5, drand48() - 0.5, drand48() - 0.5};
    for (int i = 0; i < 3; i++)
      for (int j = 0; j < 3; j++)
        full[3 * i + j] += v[i] * v[j];
  }
  bingham_sphere_from_full_f64(1, full, m);
  for (int r = 0; r < 6; r++)
    m[r] /= full[0] + full[4] + full[8];
}

/* (-6 (M - I/3) + 4 U0 (MM - Q:M)) / De + kappa M + M kappa' - 2 Q:kappa, index by index. */
static void rate_is_the_corrected_equation(void) {
  double packed[15], q[3][3][3][3], m[3][3], w[6], rate[6], got[3][3];
  const double kappa[3][3] = {{0, SHEARED.shear, 0}};
  doi_mean_field(&SHEARED, BIAXIAL, w);
  CU_ASSERT(doi_rate(&SHEARED, 1, BIAXIAL, w, rate));
  bingham_sphere_unpack_f64(1, rate, (double *)got);
  bingham_sphere_unpack_f64(1, BIAXIAL, (double *)m);
  bingham_sphere_q_f64(1, BIAXIAL, packed);
  bingham_sphere_to_full_f64(1, packed, (double *)q);
  double strength = 4 * SHEARED.u0 / SHEARED.de;
  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 3; j++) {
      double wanted = -6 * (m[i][j] - (i == j) / 3.0) / SHEARED.de;
      for (int k = 0; k < 3; k++) {
        wanted += strength * m[i][k] * m[k][j] + kappa[i][k] * m[k][j] + m[i][k] * kappa[j][k];
        for (int l = 0; l < 3; l++)
          wanted -= q[i][j][k][l] * (strength * m[k][l] + 2 * kappa[k][l]);
      }
      ASSERT_NEAR(got[i][j], wanted, 1e-13);
    }
}

static void rate_jacobian_matches_differences(void) {
  const double h = 1e-6;
  double w[6], jacobian[6][6];
  doi_mean_field(&SHEARED, BIAXIAL, w);
  CU_ASSERT(doi_rate_jacobian(&SHEARED, BIAXIAL, w, jacobian));
  for (int c = 0; c < 6; c++) {
    double rate[2][6];
    for (int side = 0; side < 2; side++) {
      double m[6];
      memcpy(m, BIAXIAL, sizeof m);
      m[c] += side ? h : -h;
      CU_ASSERT(doi_rate(&SHEARED, 1, m, w, rate[side]));
    }
    for (int r = 0; r < 6; r++)
      ASSERT_NEAR(jacobian[r][c], (rate[1][r] - rate[0][r]) / (2 * h), 1e-7);
  }
}

static void trace_stays_one(void) {
  srand48(1);
  for (int trial = 0; trial < 8; trial++) {
    double m[6];
    random_state(m);
    for (int done = 0; done < 2000; done++) {
      step(trial % STEPPERS, trial < 4 ? &AT_REST : &SHEARED, 0.01, m);
      ASSERT_NEAR(m[0] + m[3] + m[5], 1, 32 * DBL_EPSILON);
    }
  }
}

static void free_energy_never_rises_at_rest(void) {
  static const struct {
    int stepper;
    double dt;
  } runs[] = {{EXPLICIT, 0.01}, {IMPLICIT, 0.01}, {IMPLICIT, 1}, {IMPLICIT, 1e6}};
  srand48(2);
  for (int trial = 0; trial < 48; trial++) {
    const doi_model model = {.u0 = 12 * drand48(), .de = 1, .shear = 0};
    double m[6];
    random_state(m);
    double first = free_energy(&model, m), lowest = first;
    for (int done = 0; done < 1000; done++) {
      step(runs[trial % 4].stepper, &model, runs[trial % 4].dt, m);
      double energy = free_energy(&model, m);
      CU_ASSERT_FATAL(energy <= lowest + 32 * DBL_EPSILON * fabs(lowest));
      lowest = fmin(lowest, energy);
    }
    CU_ASSERT(lowest < first - 1e-3);
  }
}

static void order_at_rest_is_maier_saupe(void) {
  for (int stepper = 0; stepper < STEPPERS; stepper++) {
    double m[6];
    memcpy(m, BIAXIAL, sizeof m);
    advance(stepper, &AT_REST, stepper == IMPLICIT ? 10 : 0.02, 1000, m);
    ASSERT_NEAR(doi_order(m), 0.675086582619567084L, 1e-12);
  }
}

static void newton_converges_quadratically(void) {
  int squarings = 0;
  srand48(3);
  for (int trial = 0; trial < 100; trial++) {
    double m[6];
    doi_newton newton;
    random_state(m);
    CU_ASSERT_FATAL(doi_step_implicit(trial % 2 ? &SHEARED : &AT_REST, 0.5, m, &newton));
    CU_ASSERT(newton.iterations <= 7);
    for (int k = 1; k < newton.iterations; k++) {
      double before = newton.correction[k - 1];
      CU_ASSERT(newton.correction[k] <= 20 * before * before + 16 * DBL_EPSILON);
      /* Here the bound is out of reach of any Jacobian that is wrong in its fourth digit. */
      squarings += before > 1e-8 && before < 1e-5;
    }
  }
  CU_ASSERT(squarings >= 50);
}

static void steppers_have_their_order(void) {
  double wanted[6];
  memcpy(wanted, BIAXIAL, sizeof wanted);
  advance(EXPLICIT, &SHEARED, 0.5 / 4000, 4000, wanted);
  for (int stepper = 0; stepper < STEPPERS; stepper++) {
    double error[2];
    for (int halved = 0; halved < 2; halved++) {
      double m[6];
      int steps = 200 << halved;
      memcpy(m, BIAXIAL, sizeof m);
      advance(stepper, &SHEARED, 0.5 / steps, steps, m);
      error[halved] = distance(m, wanted);
    }
    ASSERT_NEAR(log2(error[0] / error[1]), stepper == IMPLICIT ? 1 : 4, 0.1);
  }
}

static void weak_shear_tumbles(void) {
  const doi_model model = {.u0 = 8, .de = 1, .shear = 1};
  for (int stepper = 0; stepper < STEPPERS; stepper++) {
    double m[6], turned = 0;
    doi_uniaxial(0.6, 0, m);
    for (int done = 0; done < 10000; done++) {
      double before = doi_angle(m);
      step(stepper, &model, 0.01, m);
      double turn = remainder(doi_angle(m) - before, 180);
      CU_ASSERT_FATAL(turn < 0 && doi_order(m) > 0.5); /* ordered, and with the vorticity */
      turned -= turn;
    }
    CU_ASSERT(turned > 3 * 180);
  }
}

static void strong_shear_aligns(void) {
  const doi_model model = {.u0 = 8, .de = 1, .shear = 10};
  double m[STEPPERS][6], w[6], rate[6];
  for (int stepper = 0; stepper < STEPPERS; stepper++) {
    doi_uniaxial(0.6, stepper == IMPLICIT ? 60 : -20, m[stepper]);
    advance(stepper, &model, 0.01, 6000, m[stepper]);
    doi_mean_field(&model, m[stepper], w);
    CU_ASSERT(doi_rate(&model, 1, m[stepper], w, rate));
    for (int r = 0; r < 6; r++)
      ASSERT_NEAR(rate[r], 0, 1e-12);
    CU_ASSERT(fabs(doi_angle(m[stepper])) < 5 && doi_order(m[stepper]) > 0.5);
  }
  ASSERT_NEAR(distance(m[EXPLICIT], m[IMPLICIT]), 0, 1e-12);
}

static void invalid_tensors_stop_a_step(void) {
  double m[STEPPERS][6] = {{1.1, 0, 0, -0.1, 0, 0}, {1.1, 0, 0, -0.1, 0, 0}};
  doi_newton newton;
  CU_ASSERT(isnan(free_energy(&AT_REST, m[0])));
  CU_ASSERT_FALSE(doi_step_explicit(&AT_REST, 0.01, m[EXPLICIT]));
  CU_ASSERT_FALSE(doi_step_implicit(&AT_REST, 0.01, m[IMPLICIT], &newton));
}

int main(void) {
  const CU_TestInfo tests[] = {TEST(rate_is_the_corrected_equation),
                               TEST(rate_jacobian_matches_differences),
                               TEST(trace_stays_one),
                               TEST(free_energy_never_rises_at_rest),
                               TEST(order_at_rest_is_maier_saupe),
                               TEST(newton_converges_quadratically),
                               TEST(steppers_have_their_order),
                               TEST(weak_shear_tumbles),
                               TEST(strong_shear_aligns),
                               TEST(invalid_tensors_stop_a_step),
                               CU_TEST_INFO_NULL};
  return suite_run("doi", tests);
}
