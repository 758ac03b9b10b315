/* Moments as contour integrals.
 *
 * Let D(s) be the product of the s + lambda_i. A moment of order n is the transform of
 * D^(-n - 1/2) times a polynomial, so all of them come from the few transforms of s^k D^(-n - 1/2).
 * D has real coefficients even if two lambda are complex, and needs one square root a node. */
#include "exact/parabola.h"

typedef struct {
  int dimension, order;
  rough lambda[3];
  mpfr_t coefficient[3]; /* of D, without the leading 1 */
  mpfr_t sum[PARABOLA_POWERS];
  precise value, inverse, term, scratch;
} contour_sum;

static int sum_count(int dimension, int order) { return (dimension - 1) * order + 1; }

/* Higher orders have stronger singularities, and complex lambda move them toward the contour. */
static int nodes_needed(acb_srcptr lambda, int dimension, int order, slong bits) {
  bool real = _acb_vec_is_real(lambda, dimension);
  return (int)((bits + 6 + 4L * order) * 20 / (real ? 55 : 48) + 1);
}

static void set_coefficients(contour_sum *work, acb_srcptr lambda, slong precision) {
  acb_ptr symmetric = _acb_vec_init(4);
  acb_one(symmetric);
  for (int i = 0; i < work->dimension; i++)
    for (int k = i + 1; k > 0; k--)
      acb_addmul(symmetric + k, symmetric + k - 1, lambda + i, precision);
  for (int k = 0; k < work->dimension; k++)
    arf_get_mpfr(work->coefficient[k], arb_midref(acb_realref(symmetric + work->dimension - k)),
                 MPFR_RNDN);
  _acb_vec_clear(symmetric, 4);
}

/* value = D(s). */
static void evaluate_polynomial(contour_sum *work, const parabola_node *node) {
  const precise *leading = &node->power[work->dimension - 1];
  precise *value = &work->value;
  mpfr_add(value->re, leading->re, work->coefficient[0], MPFR_RNDN);
  mpfr_set(value->im, leading->im, MPFR_RNDN);
  for (int k = 1; k < work->dimension; k++) {
    mpfr_mul(work->scratch.re, node->power[k - 1].re, work->coefficient[k], MPFR_RNDN);
    mpfr_mul(work->scratch.im, node->power[k - 1].im, work->coefficient[k], MPFR_RNDN);
    mpfr_add(value->re, value->re, work->scratch.re, MPFR_RNDN);
    mpfr_add(value->im, value->im, work->scratch.im, MPFR_RNDN);
  }
}

/* inverse = 1 / value, and term is its square root. The product of the factors' principal roots,
 * in doubles, tells the branch and which part can be had without cancellation. */
static void invert_and_take_root(contour_sum *work, const parabola_node *node) {
  rough guide = {1, 0};
  for (int i = 0; i < work->dimension; i++)
    guide = rough_mul(guide, rough_conjugate(rough_sqrt(rough_add(node->s, work->lambda[i]))));
  bool mostly_real = fabs(guide.re) >= fabs(guide.im);
  mpfr_ptr major = mostly_real ? work->term.re : work->term.im;
  mpfr_ptr minor = mostly_real ? work->term.im : work->term.re;
  mpfr_ptr size = work->scratch.re;

  mpfr_sqr(size, work->value.re, MPFR_RNDN);
  mpfr_sqr(work->scratch.im, work->value.im, MPFR_RNDN);
  mpfr_add(size, size, work->scratch.im, MPFR_RNDN);
  mpfr_set_si(work->scratch.im, 1, MPFR_RNDN);
  mpfr_div(size, work->scratch.im, size, MPFR_RNDN);
  mpfr_mul(work->inverse.re, work->value.re, size, MPFR_RNDN);
  mpfr_mul(work->inverse.im, work->value.im, size, MPFR_RNDN);
  mpfr_neg(work->inverse.im, work->inverse.im, MPFR_RNDN);

  mpfr_sqrt(size, size, MPFR_RNDN);
  (mostly_real ? mpfr_add : mpfr_sub)(major, size, work->inverse.re, MPFR_RNDN);
  mpfr_div_2ui(major, major, 1, MPFR_RNDN);
  mpfr_sqrt(major, major, MPFR_RNDN);
  if ((mostly_real ? guide.re : guide.im) < 0)
    mpfr_neg(major, major, MPFR_RNDN);
  mpfr_div(minor, work->inverse.im, major, MPFR_RNDN);
  mpfr_div_2ui(minor, minor, 1, MPFR_RNDN);
}

static void add_node(contour_sum *work, const parabola_node *node) {
  evaluate_polynomial(work, node);
  invert_and_take_root(work, node);
  for (int k = 0; k < work->order; k++)
    precise_mul(&work->term, &work->term, &work->inverse, &work->scratch);
  for (int k = 0; k < sum_count(work->dimension, work->order); k++) {
    mpfr_mul(work->scratch.re, node->weighted[k].re, work->term.re, MPFR_RNDN);
    mpfr_mul(work->scratch.im, node->weighted[k].im, work->term.im, MPFR_RNDN);
    mpfr_add(work->sum[k], work->sum[k], work->scratch.re, MPFR_RNDN);
    mpfr_sub(work->sum[k], work->sum[k], work->scratch.im, MPFR_RNDN);
  }
}

/* The transforms of s^k D^(-order - 1/2). */
static void transform(acb_ptr sums, acb_srcptr lambda, int dimension, int order,
                      const parabola *rule) {
  contour_sum work = {.dimension = dimension, .order = order};
  precise *temporaries[] = {&work.value, &work.inverse, &work.term, &work.scratch};
  for (int i = 0; i < 4; i++)
    precise_init(temporaries[i], rule->precision);
  for (int i = 0; i < dimension; i++) {
    work.lambda[i] = rough_from_acb(lambda + i, -100, 100);
    mpfr_init2(work.coefficient[i], rule->precision);
  }
  for (int k = 0; k < sum_count(dimension, order); k++) {
    mpfr_init2(work.sum[k], rule->precision);
    mpfr_set_zero(work.sum[k], 1);
  }

  set_coefficients(&work, lambda, rule->precision);
  for (int i = rule->count - 1; i >= 0; i--)
    add_node(&work, &rule->nodes[i]);

  for (int k = 0; k < sum_count(dimension, order); k++) {
    arf_set_mpfr(arb_midref(acb_realref(sums + k)), work.sum[k]);
    mpfr_clear(work.sum[k]);
  }
  for (int i = 0; i < dimension; i++)
    mpfr_clear(work.coefficient[i]);
  for (int i = 0; i < 4; i++)
    precise_clear(temporaries[i]);
}

/* From `count` transforms of s^k g, makes one fewer of s^k (s + lambda) g. */
static void apply_factor(acb_ptr sums, int count, const acb_t lambda, slong precision) {
  for (int k = 0; k + 1 < count; k++) {
    acb_mul(sums + k, sums + k, lambda, precision);
    acb_add(sums + k, sums + k, sums + k + 1, precision);
  }
}

/* Copies `count` transforms and applies the factor `times` times; returns how many are left. */
static int apply_factors(acb_ptr result, acb_srcptr sums, int count, const acb_t lambda, int times,
                         slong precision) {
  _acb_vec_set(result, sums, count);
  for (int i = 0; i < times; i++)
    apply_factor(result, count - i, lambda, precision);
  return count - times;
}

/* A power p of m_i^2 leaves order - p factors s + lambda_i, and brings (2p - 1)!! / 2^p. */
static void combine(acb_ptr table, acb_ptr sums, acb_srcptr lambda, int dimension, int order,
                    slong precision) {
  static const ulong odd_factorial[MOMENT_MAX_ORDER + 1] = {1, 1, 3, 15, 105};
  acb_ptr middle = sums + PARABOLA_POWERS, last = middle + PARABOLA_POWERS;
  int count = sum_count(dimension, order);
  for (int first = order; first >= 0; first--) {
    int rest = order - first;
    int left = apply_factors(middle, sums, count, lambda + 1, first, precision);
    for (int second = rest; second >= (dimension == 3 ? 0 : rest); second--) {
      int third = rest - second;
      apply_factors(last, middle, left, lambda + dimension - 1, left - 1, precision);
      acb_ptr moment = table + first + second * moment_step(1) + third * moment_step(2);
      acb_mul_ui(moment, last, odd_factorial[first] * odd_factorial[second] * odd_factorial[third],
                 precision);
      acb_mul_2exp_si(moment, moment, -order);
      if (second > 0)
        apply_factor(middle, left--, lambda + 1, precision);
    }
    apply_factor(sums, count--, lambda, precision);
  }
}

void moments_by_contour(acb_ptr table, acb_srcptr lambda, int dimension, int order, slong bits) {
  parabola *rule = parabola_borrow(nodes_needed(lambda, dimension, order, bits));
  acb_ptr sums = _acb_vec_init(3L * PARABOLA_POWERS);
  transform(sums, lambda, dimension, order, rule);
  combine(table, sums, lambda, dimension, order, rule->precision);
  _acb_vec_clear(sums, 3L * PARABOLA_POWERS);
  parabola_return(rule);
}
