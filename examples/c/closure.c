/* Closes two orientation tensors. From the checkout:
 *   cc -O2 -Iout examples/c/closure.c out/bingham*.c -lm -o closure */
#include <stdio.h>

#include "bingham.h"

int main(void) {
  /* 11 12 13 22 23 33. The second has a negative eigenvalue, so it is refused. */
  const double m[2 * 6] = {0.6, 0.1, 0, 0.3, 0, 0.1, 1.5, 0, 0, -0.5, 0, 0};
  double q[2 * 15], mandel[6 * 6];
  size_t refused = bingham_sphere_q_f64(2, m, q);
  printf("Q1111 = %.4f, refused %zu, path %s\n", q[0], refused, bingham_isa());

  bingham_sphere_to_mandel_f64(1, q, mandel);
  for (int entry = 0; entry < 6 * 6; entry++)
    printf("%8.4f%s", mandel[entry], entry % 6 == 5 ? "\n" : "");
  return 0;
}
