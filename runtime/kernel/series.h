/* A Chebyshev series in two variables, for expansions too large to unroll. */
#ifndef GENSPEC_SERIES_H
#define GENSPEC_SERIES_H

#include "steps.h"

enum { SERIES_MAX_TERMS = 128 };

/* c holds the centres, the scales and the coefficients, highest first. For each function, `shape`
 * holds its number of rows and then their lengths, also highest first. */
static TARGET NEVER_INLINE void sum_series(const real *c, real *page, int page_rows, int functions,
                                           const uint8_t *shape, int longest) {
  for (real *lanes = page; lanes < page + GROUP * page_rows; lanes += LANES * page_rows) {
    const vec x = vmul(vsub(vload(lanes), vset(c[0])), vset(c[2])), x2 = vmul(x, vset(2));
    const vec y = vmul(vsub(vload(lanes + LANES), vset(c[1])), vset(c[3])), y2 = vmul(y, vset(2));
    vec chebyshev[SERIES_MAX_TERMS];
    chebyshev[0] = vset(1);
    chebyshev[1] = y;
    for (int j = 2; j < longest; j++)
      chebyshev[j] = vfms(y2, chebyshev[j - 1], chebyshev[j - 2]);

    const real *coefficient = c + 4;
    const uint8_t *length = shape;
    for (int k = 0; k < functions; k++) {
      vec last = vset(0), before = vset(0);
      for (int i = *length++ - 1; i >= 0; i--) {
        /* Odd and even terms are summed apart, which halves the chain of dependent steps. */
        vec odd = vset(0), even = vset(0);
        int j = *length++ - 1;
        if (j % 2 == 0)
          even = vfma(chebyshev[j--], vset(*coefficient++), even);
        for (; j > 0; j -= 2, coefficient += 2) {
          odd = vfma(chebyshev[j], vset(coefficient[0]), odd);
          even = vfma(chebyshev[j - 1], vset(coefficient[1]), even);
        }
        vec next = vfma(i > 0 ? x2 : x, last, vadd(even, vsub(odd, before)));
        before = last;
        last = next;
      }
      vstore(lanes + k * LANES, last);
    }
  }
}

#endif
