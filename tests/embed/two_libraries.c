/* Uses two libraries at once: they agree, and each has its own choice of instruction set. */
#include <math.h>
#include <string.h>

#include "bingham.h"
#include "flow.h"

int main(void) {
  const double m[3] = {0.7, 0.1, 0.3};
  double fine[5], coarse[5];
  const char *best = bingham_isa();
  if (flow_use_isa("scalar") != 0 || strcmp(bingham_isa(), best) != 0)
    return 1;
  if (bingham_circle_q_f64(1, m, fine) != 0 || flow_circle_q_f64(1, m, coarse) != 0)
    return 2;
  return fabs(fine[0] - coarse[0]) <= 1e-6 ? 0 : 3;
}
