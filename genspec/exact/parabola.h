/* The trapezoid rule for an inverse Laplace transform, on a parabola round the negative axis.
 *
 * For a g that is real on the positive axis, the integral of e^s g(s) / (2 pi i) is the sum over
 * the nodes of Re(weight g(s)). Only the nodes above the axis are held. */
#ifndef GENSPEC_EXACT_PARABOLA_H
#define GENSPEC_EXACT_PARABOLA_H

#include "exact/moments.h"
#include "exact/rough.h"

enum { PARABOLA_POWERS = 2 * MOMENT_MAX_ORDER + 1 };

typedef struct {
  mpfr_t re, im;
} precise;

void precise_init(precise *x, mpfr_prec_t precision);
void precise_clear(precise *x);

/* The result may be either factor. */
void precise_mul(precise *result, const precise *a, const precise *b, precise *scratch);

typedef struct {
  precise power[3];                  /* s, s^2, s^3 */
  precise weighted[PARABOLA_POWERS]; /* weight s^k */
  rough s, weight;
} parabola_node;

typedef struct {
  int count;
  mpfr_prec_t precision; /* enough for the accuracy that this many nodes reach */
  parabola_node *nodes;
} parabola;

/* A rule of at least `count` nodes, which depends on `count` alone. Each thread keeps the small
 * ones until it calls flint_cleanup(). */
parabola *parabola_borrow(int count);
void parabola_return(parabola *rule);

#endif
