/* Closes one planar tensor with the library of flow.lua. */
#include <stdio.h>

#include "flow.h"

int main(void) {
  const double m[3] = {0.5, 0, 0.5}; /* 11 12 22 */
  double q[5];
  size_t refused = flow_circle_q_f64(1, m, q);
  printf("Q1111 = %.4f, refused %zu\n", q[0], refused);
  return 0;
}
