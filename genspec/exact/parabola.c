/* Builds and caches the nodes, with MPFR: its correct rounding makes them the same everywhere. */
#include "exact/parabola.h"

#include "support/memory.h"

enum { LARGEST_CACHED = 384, FINE_STEP = 2, COARSE_FROM = 64, COARSE_STEP = 16 };

static _Thread_local parabola *cache[LARGEST_CACHED + 1];
static _Thread_local bool cleanup_registered;

void precise_init(precise *x, mpfr_prec_t precision) {
  mpfr_init2(x->re, precision);
  mpfr_init2(x->im, precision);
}

void precise_clear(precise *x) {
  mpfr_clear(x->re);
  mpfr_clear(x->im);
}

void precise_mul(precise *result, const precise *a, const precise *b, precise *scratch) {
  mpfr_mul(scratch->re, a->im, b->im, MPFR_RNDN);
  mpfr_mul(scratch->im, a->re, b->im, MPFR_RNDN);
  mpfr_mul(result->im, a->im, b->re, MPFR_RNDN);
  mpfr_mul(result->re, a->re, b->re, MPFR_RNDN);
  mpfr_sub(result->re, result->re, scratch->re, MPFR_RNDN);
  mpfr_add(result->im, result->im, scratch->im, MPFR_RNDN);
}

static rough to_rough(const precise *x) {
  return (rough){mpfr_get_d(x->re, MPFR_RNDN), mpfr_get_d(x->im, MPFR_RNDN)};
}

static void round_from(precise *x, const precise *from, mpfr_prec_t precision) {
  precise_init(x, precision);
  mpfr_set(x->re, from->re, MPFR_RNDN);
  mpfr_set(x->im, from->im, MPFR_RNDN);
}

/* With p = 1 + 3i (index + 1/2) / count: s = (pi count / 12) p^2, and the weight is e^s p / 2. */
static void node_init(parabola_node *node, int index, const parabola *rule) {
  precise p, s, product, scratch;
  precise *all[] = {&p, &s, &product, &scratch};
  for (int i = 0; i < 4; i++)
    precise_init(all[i], rule->precision + 24);

  mpfr_set_si(p.re, 1, MPFR_RNDN);
  mpfr_set_si(p.im, 3L * (2 * index + 1), MPFR_RNDN);
  mpfr_div_si(p.im, p.im, 2L * rule->count, MPFR_RNDN);
  mpfr_const_pi(s.re, MPFR_RNDN);
  mpfr_mul_si(s.re, s.re, rule->count, MPFR_RNDN);
  mpfr_div_si(s.re, s.re, 12, MPFR_RNDN);
  mpfr_set_zero(s.im, 1);
  precise_mul(&s, &s, &p, &scratch);
  precise_mul(&s, &s, &p, &scratch);
  node->s = to_rough(&s);
  for (int k = 0; k < 3; k++) {
    round_from(&node->power[k], k == 0 ? &s : &product, rule->precision);
    precise_mul(&product, k == 0 ? &s : &product, &s, &scratch);
  }

  mpfr_sin_cos(product.im, product.re, s.im, MPFR_RNDN);
  mpfr_exp(scratch.re, s.re, MPFR_RNDN);
  mpfr_div_2ui(scratch.re, scratch.re, 1, MPFR_RNDN);
  mpfr_mul(product.re, product.re, scratch.re, MPFR_RNDN);
  mpfr_mul(product.im, product.im, scratch.re, MPFR_RNDN);
  precise_mul(&product, &product, &p, &scratch);
  node->weight = to_rough(&product);
  for (int k = 0; k < PARABOLA_POWERS; k++) {
    round_from(&node->weighted[k], &product, rule->precision);
    precise_mul(&product, &product, &s, &scratch);
  }

  for (int i = 0; i < 4; i++)
    precise_clear(all[i]);
}

static parabola *parabola_new(int count) {
  parabola *rule = NEW(parabola, 1);
  rule->count = count;
  /* A node gains under 2.8 bits, and adds 0.38 to the cancellation among the terms. */
  rule->precision = FLINT_MAX(63, count * 63 / 20 - 12);
  rule->nodes = NEW(parabola_node, count);
  for (int i = 0; i < count; i++)
    node_init(&rule->nodes[i], i, rule);
  return rule;
}

static void parabola_free(parabola *rule) {
  for (int i = 0; i < rule->count; i++) {
    for (int k = 0; k < 3; k++)
      precise_clear(&rule->nodes[i].power[k]);
    for (int k = 0; k < PARABOLA_POWERS; k++)
      precise_clear(&rule->nodes[i].weighted[k]);
  }
  free(rule->nodes);
  free(rule);
}

static void clear_cache(void) {
  for (int count = 0; count <= LARGEST_CACHED; count++) {
    if (cache[count])
      parabola_free(cache[count]);
    cache[count] = NULL;
  }
  cleanup_registered = false;
}

parabola *parabola_borrow(int count) {
  int step = count > COARSE_FROM ? COARSE_STEP : FINE_STEP;
  count = (count + step - 1) / step * step;
  if (count > LARGEST_CACHED)
    return parabola_new(count);
  if (!cleanup_registered) {
    flint_register_cleanup_function(clear_cache);
    cleanup_registered = true;
  }
  if (!cache[count])
    cache[count] = parabola_new(count);
  return cache[count];
}

void parabola_return(parabola *rule) {
  if (rule->count > LARGEST_CACHED)
    parabola_free(rule);
}
