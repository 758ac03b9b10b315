/* Calls generated functions as a user would, and holds them against the C library. */
#include <math.h>
#include <stdio.h>

#include "ratio.h"
#include "von_mises.h"
#include "von_mises_fisher.h"

static int failures;

static void check(int holds, const char *what, double at) {
  if (!holds && failures++ < 10)
    printf("FAILED: %s at %.17g\n", what, at);
}

static void check_ratio(void) {
  enum { N = 500, OUTSIDE = 4 };
  double x[N][2] = {{-1e-300, 1}, {1, 3.0000000000000004}, {NAN, 1}, {1, INFINITY}, {0, 1.0 / 3},
                    {4, 3}};
  double y[N][2], columns[4][N];
  for (int i = 0; i < N; i++) {
    if (i >= OUTSIDE + 2) {
      x[i][0] = 4.0 * i / N;
      x[i][1] = 0.5 + 2.5 * (i * 37 % N) / N;
    }
    columns[0][i] = x[i][0];
    columns[1][i] = x[i][1];
  }
  check(ratio_f64(N, &x[0][0], &y[0][0]) == OUTSIDE, "the count", 0);
  check(ratio_soa_f64(N, (const double *const[]){columns[0], columns[1]},
                      (double *const[]){columns[2], columns[3]}) == OUTSIDE,
        "the count of the split call", 0);
  for (int i = 0; i < OUTSIDE; i++)
    check(isnan(y[i][0]) && isnan(y[i][1]) && isnan(columns[2][i]), "a point outside", i);
  for (int i = OUTSIDE; i < N; i++) {
    long double a = x[i][0], b = x[i][1];
    check(fabsl(y[i][0] - expl(-a * b) / (1 + a * a)) <= 1e-14, "the first result", x[i][0]);
    check(fabsl(y[i][1] / (coshl(a) / b) - 1) <= 1e-10, "the second result", x[i][0]);
    check(y[i][0] == columns[2][i] && y[i][1] == columns[3][i], "the layouts' bits", x[i][0]);
  }
}

static void check_closure(size_t (*closure)(size_t, const double *, double *), long double mean,
                          long double second, long double concentration) {
  double r = (double)mean, y[2];
  check(closure(1, &r, y) == 0, "a refusal", r);
  /* Rounding r moves the results by up to 3e-16. */
  check(fabsl(y[0] - second) <= 2.3e-15, "the second moment", r);
  check(fabsl(y[1] - concentration) <= 2.3e-15, "the concentration", r);
}

/* Forward from the concentration k, so that no inversion is shared with the specs. */
static void check_closures(void) {
  for (int step = 0; step < 40; step++) {
    long double k = 0.25L * powl(1.15L, step), moments[3] = {0};
    long double langevin = 1 / tanhl(k) - 1 / k;
    check_closure(von_mises_fisher_f64, langevin, 1 - 2 * langevin / k,
                  (1 - langevin * langevin) * k);
    for (int node = 0; node < 256; node++) {
      long double c = cosl(acosl(-1) * (node + 0.5L) / 256);
      for (int power = 0; power < 3; power++)
        moments[power] += expl(k * (c - 1)) * powl(c, power);
    }
    long double r = moments[1] / moments[0];
    check_closure(von_mises_f64, r, moments[2] / moments[0], (1 - r * r) * k);
  }
  check_closure(von_mises_fisher_f64, 0, 1.0L / 3, 0);
  check_closure(von_mises_fisher_f64, 1, 1, 2);
  check_closure(von_mises_f64, 0, 0.5, 0);
  check_closure(von_mises_f64, 1, 1, 1);
}

int main(void) {
  check_ratio();
  check_closures();
  return failures != 0;
}
