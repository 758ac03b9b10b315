/* doi_transition: the U0 at which the nematic and the isotropic state have the same free energy. */
#include "options.h"
#include "steppers.h"

#include <math.h>
#include <stdio.h>

/* The free energy of the state at rest that M reaches from this order; NaN if a step fails. */
static double relax(double u0, double order, double m[6]) {
  const doi_model model = {.u0 = u0, .de = 1, .shear = 0};
  doi_newton newton;
  double w[6];
  doi_uniaxial(order, 0, m);
  for (int step = 0; step < 5000; step++) {
    if (!doi_step_implicit(&model, 1000, m, &newton))
      return NAN;
    if (newton.correction[0] < 1e-15)
      break;
  }
  doi_mean_field(&model, m, w);
  return doi_free_energy(m, w);
}

int main(int argc, char **argv) {
  (void)argc;
  const doi_option options[] = {{0}};
  int status =
      doi_read_options(argv, "Prints the isotropic-nematic transition as CSV.", options, false);
  if (status != DOI_PROCEED)
    return status;

  double low = 6.75, high = 7.25; /* both states are locally stable in between */
  double nematic[6], isotropic[6];
  do {
    double u0 = (low + high) / 2, excess = relax(u0, 0.9, nematic) - relax(u0, 0, isotropic);
    if (isnan(excess)) {
      fprintf(stderr, "%s: Newton's method did not converge at U0 = %g\n", argv[0], u0);
      return DOI_FAILED;
    }
    if (excess > 0)
      low = u0;
    else
      high = u0;
  } while (high - low > 1e-13);
  printf("u0,order\n%.12g,%.12g\n", low, doi_order(nematic));
  return doi_finish_output(argv[0]);
}
