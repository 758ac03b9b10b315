/* doi_homogeneous: one tensor of the Doi model through time, at rest or in shear. */
#include "options.h"
#include "steppers.h"

#include <math.h>
#include <stdio.h>

static void print_row(double time, const double m[6], double free_energy, int iterations) {
  printf("%.12g", time);
  for (int r = 0; r < 6; r++)
    printf(",%.17g", m[r]);
  printf(",%.17g,%.17g,%.17g,%d\n", doi_order(m), doi_angle(m), free_energy, iterations);
}

int main(int argc, char **argv) {
  (void)argc;
  doi_model model = {.u0 = 8, .de = 1, .shear = 0};
  double order = 0.1, angle = 0, dt = 0.01, steps = 2000, every = 10, implicit = 0;
  const doi_option options[] = {
      {"--u0", DOI_NUMBER, &model.u0, 0, 1000, "strength of the potential"},
      {"--de", DOI_NUMBER, &model.de, 1e-6, 1e6, "Deborah number"},
      {"--shear", DOI_NUMBER, &model.shear, -1000, 1000, "shear rate"},
      {"--order", DOI_NUMBER, &order, -0.499, 0.999, "order parameter at the start"},
      {"--angle", DOI_NUMBER, &angle, -180, 180, "degrees from x to the director at the start"},
      {"--dt", DOI_NUMBER, &dt, 1e-12, 1e6, "time step"},
      {"--steps", DOI_INTEGER, &steps, 0, 1e9, "number of steps"},
      {"--every", DOI_INTEGER, &every, 1, 1e9, "steps between rows; the last is always printed"},
      {"--implicit", DOI_FLAG, &implicit, 0, 1, "backward Euler in place of Runge-Kutta"},
      {0}};
  int status =
      doi_read_options(argv, "Prints the homogeneous Doi model's course as CSV.", options, false);
  if (status != DOI_PROCEED)
    return status;

  double m[6], w[6];
  doi_newton newton = {0};
  doi_uniaxial(order, angle, m);
  puts("time,m11,m12,m13,m22,m23,m33,order,angle,free_energy,iterations");
  for (int step = 0; step <= steps; step++) {
    bool stepped = step == 0 || (implicit ? doi_step_implicit(&model, dt, m, &newton)
                                          : doi_step_explicit(&model, dt, m));
    doi_mean_field(&model, m, w);
    double free_energy = doi_free_energy(m, w);
    if (!stepped || isnan(free_energy)) {
      fprintf(stderr, "%s: step %d %s\n", argv[0], step,
              implicit ? "did not converge; lower --dt"
                       : "left the valid tensors; lower --dt or add --implicit");
      return DOI_FAILED;
    }
    if (step % (int)every == 0 || step == steps)
      print_row(step * dt, m, free_energy, newton.iterations);
  }
  return doi_finish_output(argv[0]);
}
