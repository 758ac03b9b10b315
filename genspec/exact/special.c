/* Moments by the forms of Jiang and Yu, extended to any order. Nothing here knows the contour. */
#include "exact/moments.h"

#include "exact/rough.h"

enum { GUARD_BITS = 24 };

/* Multiplies by Gamma(halves / 2). */
static void mul_gamma(arb_t x, int halves, slong precision) {
  arb_t gamma;
  arb_init(gamma);
  arb_set_si(gamma, halves);
  arb_mul_2exp_si(gamma, gamma, -1);
  arb_gamma(gamma, gamma, precision);
  arb_mul(x, x, gamma, precision);
  arb_clear(gamma);
}

/* 1F1(a / 2; b / 2; -x) / Gamma(b / 2), for an exact x, at whatever precision gives `bits`. */
static void kummer(arb_t result, int a_halves, int b_halves, const arb_t x, slong bits) {
  arb_ptr a = _arb_vec_init(3), b = a + 1, argument = a + 2;
  arb_set_d(a, a_halves / 2.0);
  arb_set_d(b, b_halves / 2.0);
  arf_neg(arb_midref(argument), arb_midref(x));
  slong precision = bits + 16;
  do {
    arb_hypgeom_m(result, a, b, argument, 1, precision);
    precision *= 2;
  } while (arb_is_finite(x) && arb_rel_accuracy_bits(result) < bits);
  _arb_vec_clear(a, 3);
}

/* On the circle the exponent is k cos(2 theta) - (lambda_0 + lambda_1) / 2, with k half their gap,
 * and the mean of e^(k cos) cos(j .) is the Bessel function I_j(k). */
static void circle_moments(acb_ptr table, acb_srcptr lambda, int order, slong bits) {
  enum { TEMPORARIES = 3 + 2 * MOMENT_BASE };
  slong precision = bits + order * FLINT_MAX(0, rough_exponent(lambda + 1));
  arb_ptr k = _arb_vec_init(TEMPORARIES), index = k + 1, below = k + 2;
  arb_ptr bessel = k + 3, means = bessel + MOMENT_BASE;
  arb_sub(k, acb_realref(lambda + 1), acb_realref(lambda), ARF_PREC_EXACT);
  arb_mul_2exp_si(k, k, -1);
  bool swapped = arb_is_negative(k);
  arb_abs(k, k);
  for (int j = 0; j <= order; j++) {
    arb_set_si(index, j);
    slong trial = precision + 16;
    do {
      arb_hypgeom_bessel_i_scaled(bessel + j, index, k, trial);
      trial *= 2;
    } while (arb_is_finite(k) && arb_rel_accuracy_bits(bessel + j) < precision);
  }

  for (int second = 0; second <= order; second++) {
    /* Each m_i^2 is (1 +- cos) / 2, and cos(.) cos(j .) is the mean of its two neighbours. */
    _arb_vec_set(means, bessel, order + 1);
    for (int factor = 0; factor < order; factor++) {
      arb_set(below, means + 1);
      for (int j = 0; j < order - factor; j++) {
        arb_add(below, below, means + j + 1, precision);
        arb_mul_si(below, below, (factor < second) != swapped ? -1 : 1, precision);
        arb_addmul_si(below, means + j, 2, precision);
        arb_mul_2exp_si(below, below, -2);
        arb_swap(below, means + j);
      }
    }
    acb_set_arb(table + order - second + second * moment_step(1), means);
  }
  _arb_vec_clear(k, TEMPORARIES);
}

/* Two lambda are equal, and that of axis `odd` is not. If the larger lambda is x, and its axes have
 * n factors m_i^2 in all, the moment is a constant times 1F1(n + axes / 2; order + 3/2; -x). */
static void uniaxial_moments(acb_ptr table, acb_srcptr lambda, int odd, int order, slong bits) {
  int places[MOMENT_MAX_OF_ORDER];
  arb_t moment, pi;
  arb_init(moment);
  arb_init(pi);
  arb_const_pi(pi, bits);
  arb_rsqrt(pi, pi, bits);
  arb_pow_ui(pi, pi, 3, bits);
  for (int p = moment_places(places, 3, order) - 1; p >= 0; p--) {
    int along = moment_power(places[p], odd);
    int a_halves = odd == 0 ? 2 * (order - along) + 2 : 2 * along + 1;
    kummer(moment, a_halves, 2 * order + 3, acb_realref(lambda + 2), bits);
    for (int i = 0; i < 3; i++)
      mul_gamma(moment, 2 * moment_power(places[p], i) + 1, bits);
    arb_mul(moment, moment, pi, bits);
    acb_set_arb(table + places[p], moment);
  }
  arb_clear(pi);
  arb_clear(moment);
}

/* Adds one azimuth about axis 0; its integral over the polar angle is a 1F1. */
static void add_azimuth(acb_ptr table, acb_srcptr lambda, int order, const arb_t angle,
                        const arb_t weight, slong bits) {
  arb_ptr sine = _arb_vec_init(6), cosine = sine + 1, x = sine + 2, polar = sine + 3;
  arb_ptr term = sine + 4, power = sine + 5;
  arb_sin_cos(sine, cosine, angle, bits);
  arb_sqr(sine, sine, bits);
  arb_sqr(cosine, cosine, bits);
  arb_mul(x, acb_realref(lambda + 1), cosine, bits);
  arb_addmul(x, acb_realref(lambda + 2), sine, bits);
  for (int across = 0; across <= order; across++) {
    kummer(polar, 2 * across + 2, 2 * order + 3, x, bits);
    arb_mul(polar, polar, weight, bits);
    for (int third = 0; third <= across; third++) {
      arb_pow_ui(term, sine, third, bits);
      arb_pow_ui(power, cosine, across - third, bits);
      arb_mul(term, term, power, bits);
      int place = order - across + (across - third) * moment_step(1) + third * moment_step(2);
      arb_addmul(acb_realref(table + place), term, polar, bits);
    }
  }
  _arb_vec_clear(sine, 6);
}

/* Gauss-Legendre over a quarter turn. The integrand peaks at 0, with a width of about
 * sqrt((1 + lambda_1) / lambda_2), so the panels halve toward 0 until they are that small. */
static void biaxial_moments(acb_ptr table, acb_srcptr lambda, int order, slong bits) {
  int places[MOMENT_MAX_OF_ORDER], count = moment_places(places, 3, order);
  slong spread = rough_exponent(lambda + 2) - FLINT_MAX(0, rough_exponent(lambda + 1));
  slong panels = FLINT_MAX(0, spread) / 2 + 3, points = bits / 3 + 4;
  arb_ptr node = _arb_vec_init(5), weight = node + 1, angle = node + 2, share = node + 3;
  arb_ptr pi = node + 4;
  arb_const_pi(pi, bits);
  for (int p = 0; p < count; p++)
    acb_zero(table + places[p]);

  for (slong k = 0; k < points; k++) {
    arb_hypgeom_legendre_p_ui_root(node, weight, points, k, bits);
    for (slong panel = 0; panel < panels; panel++) {
      bool innermost = panel == panels - 1;
      slong scale = innermost ? -panel - 2 : -panel - 3;
      arb_add_si(angle, node, innermost ? 1 : 3, bits);
      arb_mul(angle, angle, pi, bits);
      arb_mul_2exp_si(angle, angle, scale);
      arb_mul_2exp_si(share, weight, scale);
      add_azimuth(table, lambda, order, angle, share, bits);
    }
  }

  /* Four quarters, of length pi times the shares, over 2 pi^(3/2); and the 1F1's Beta function. */
  arb_rsqrt(share, pi, bits);
  arb_mul_2exp_si(share, share, 1);
  for (int p = 0; p < count; p++) {
    arb_ptr moment = acb_realref(table + places[p]);
    int along = moment_power(places[p], 0);
    mul_gamma(moment, 2 * along + 1, bits);
    mul_gamma(moment, 2 * (order - along) + 2, bits);
    arb_mul(moment, moment, share, bits);
  }
  _arb_vec_clear(node, 5);
}

/* The forms take lambda_0 = 0, which rounding can upset near isotropy; so it is factored out. */
static void sphere_moments(acb_ptr table, acb_srcptr given, int order, slong bits) {
  slong precision = bits + GUARD_BITS;
  acb_ptr lambda = _acb_vec_init(4), factor = lambda + 3;
  for (int i = 1; i < 3; i++)
    acb_sub(lambda + i, given + i, given, ARF_PREC_EXACT);
  if (acb_equal(lambda + 1, lambda + 2))
    uniaxial_moments(table, lambda, 0, order, precision);
  else if (acb_is_zero(lambda + 1))
    uniaxial_moments(table, lambda, 2, order, precision);
  else
    biaxial_moments(table, lambda, order, precision);

  acb_neg(factor, given);
  acb_exp(factor, factor, precision);
  int places[MOMENT_MAX_OF_ORDER];
  for (int p = moment_places(places, 3, order) - 1; p >= 0; p--)
    acb_mul(table + places[p], table + places[p], factor, precision);
  _acb_vec_clear(lambda, 4);
}

void moments_by_special_functions(acb_ptr table, acb_srcptr lambda, int dimension, int order,
                                  slong bits) {
  if (dimension == 2)
    circle_moments(table, lambda, order, bits + GUARD_BITS);
  else
    sphere_moments(table, lambda, order, bits);
}
