/* Closes a tensor in its eigenframe and rotates the results back. */
#include "exact/closure.h"

#include "exact/equilibrium.h"
#include "exact/frame.h"
#include "exact/rough.h"

enum { MOST_M = 6, MOST_Q = FRAME_MAX_COMPONENTS, GUARD_BITS = 6, NUDGE_BITS = 12 };

typedef struct {
  frame basis;
  equilibrium state;
  slong precision; /* of the frame, which keeps the largest multiplier to the bits wanted */
  int q_count, q_indices[MOST_Q][4];
} closing;

void exact_result_init(exact_result *result) {
  result->q = _arb_vec_init(MOST_Q);
  result->multiplier = _arb_vec_init(MOST_M);
  result->jacobian = _arb_vec_init((slong)MOST_Q * MOST_M);
  arb_init(result->entropy);
  arb_init(result->smallest);
}

void exact_result_clear(exact_result *result) {
  _arb_vec_clear(result->q, MOST_Q);
  _arb_vec_clear(result->multiplier, MOST_M);
  _arb_vec_clear(result->jacobian, (slong)MOST_Q * MOST_M);
  arb_clear(result->entropy);
  arb_clear(result->smallest);
}

/* The nearest eigenvalues with none negative and the same sum: the rest share each deficit. */
static void raise_negative(frame *basis, slong precision) {
  arb_ptr values = basis->eigenvalues;
  for (int last = basis->dimension - 1; last > 0 && arf_sgn(arb_midref(values + last)) <= 0;
       last--) {
    arb_div_si(values + last, values + last, last, precision);
    for (int i = 0; i < last; i++) {
      arb_add(values + i, values + i, values + last, precision);
      arb_get_mid_arb(values + i, values + i);
    }
    arb_zero(values + last);
  }
}

/* Everything but the poles of the potential is smooth up to the boundary, so a tiny eigenvalue is
 * raised to a floor that the result cannot show. For Q alone, a zero one drops its axis. */
static bool solve(closing *work, exact_method method, unsigned wanted, slong bits) {
  equilibrium *state = &work->state;
  arb_srcptr values = work->basis.eigenvalues;
  if (!wanted && state->dimension == 3 && arb_is_zero(values + 2))
    state->dimension = 2;
  for (int i = 0; i < state->dimension; i++) {
    acb_set_arb(state->eigenvalues + i, values + i);
    if (rough_exponent(state->eigenvalues + i) <= -bits - NUDGE_BITS) {
      acb_one(state->eigenvalues + i);
      acb_mul_2exp_si(state->eigenvalues + i, state->eigenvalues + i, -bits - NUDGE_BITS);
    }
  }
  slong loss = wanted ? 1 - rough_exponent(state->eigenvalues + state->dimension - 1) : 0;
  return equilibrium_solve(
      state, method == EXACT_BY_PAPER ? moments_by_special_functions : moments_by_contour,
      wanted & EXACT_JACOBIAN ? ORDER_FOR_JACOBIAN : ORDER_FOR_Q, bits + loss + GUARD_BITS);
}

/* Writes m_a m_b m_c m_d, with sorted indices, as m_i^2 m_k m_l with k <= l. */
typedef struct {
  int i, k, l;
} factors;

static factors factorise(const int *index) {
  if (index[0] == index[1])
    return (factors){index[0], index[2], index[3]};
  if (index[1] == index[2])
    return (factors){index[1], index[0], index[3]};
  return (factors){index[2], index[0], index[1]};
}

static void find_q(arb_ptr q, const closing *work, const arb_t trace) {
  arb_ptr local = _arb_vec_init(MOST_Q);
  arb_srcptr values = work->basis.eigenvalues;
  for (int r = 0; r < work->q_count; r++) {
    factors f = factorise(work->q_indices[r]);
    if (f.k == f.l && !arb_is_zero(values + f.i) && !arb_is_zero(values + f.k))
      arb_mul(local + r, acb_realref(equilibrium_fourth(&work->state, f.i, f.k)), trace,
              work->state.precision);
  }
  frame_rotate_fourth(q, &work->basis, local, work->state.precision);
  _arb_vec_clear(local, MOST_Q);
}

/* The smooth parts come from the solution, and the poles from the true eigenvalues. */
static void find_potential(exact_result *result, const closing *work) {
  int dimension = work->basis.dimension;
  slong precision = work->precision;
  arb_ptr diagonal = _arb_vec_init(5), mean = diagonal + 3, determinant = diagonal + 4;
  acb_t slope;
  acb_init(slope);
  arb_one(determinant);
  for (int i = 0; i < dimension; i++) {
    arb_mul(determinant, determinant, work->basis.eigenvalues + i, precision);
    equilibrium_smooth_slope(slope, &work->state, i);
    arb_inv(diagonal + i, work->basis.eigenvalues + i, precision);
    arb_mul_2exp_si(diagonal + i, diagonal + i, -1);
    arb_add(diagonal + i, diagonal + i, acb_realref(slope), precision);
    arb_add(mean, mean, diagonal + i, precision);
  }
  arb_div_si(mean, mean, dimension, precision);
  for (int i = 0; i < dimension; i++)
    arb_sub(diagonal + i, mean, diagonal + i, precision);
  frame_rotate_diagonal(result->multiplier, &work->basis, diagonal, precision);

  equilibrium_smooth_entropy(result->entropy, &work->state);
  arb_log_arf(determinant, arb_midref(determinant), work->state.precision + 16);
  arb_mul_2exp_si(determinant, determinant, -1);
  arb_add(result->entropy, result->entropy, determinant, precision);
  acb_clear(slope);
  _arb_vec_clear(diagonal, 5);
}

/* The change of Q in the frame when M changes there by `change`, a full 3 x 3 matrix. An
 * off-diagonal multiplier moves M_kl by <m_k^2 m_l^2> and Q_iikl by <m_i^2 m_k^2 m_l^2>, so no
 * gap between eigenvalues is divided by. */
static void respond(arb_ptr local, const closing *work, acb_srcptr slopes, arb_srcptr change) {
  const equilibrium *state = &work->state;
  for (int r = 0; r < work->q_count; r++) {
    factors f = factorise(work->q_indices[r]);
    arb_zero(local + r);
    if (f.k == f.l) {
      for (int j = 0; j < state->dimension; j++)
        arb_addmul(local + r, acb_realref(slopes + 9 * f.i + 3 * f.k + j), change + 4 * j,
                   state->precision);
    } else {
      arb_div(local + r, acb_realref(equilibrium_sixth(state, f.i, f.k, f.l)),
              acb_realref(equilibrium_fourth(state, f.k, f.l)), state->precision);
      arb_mul(local + r, local + r, change + 3 * f.k + f.l, state->precision);
    }
  }
}

static void find_jacobian(arb_ptr jacobian, const closing *work) {
  enum { TEMPORARIES = 9 + 2 * MOST_Q };
  int pairs[FRAME_MAX_COMPONENTS][4], columns = frame_components(pairs, work->basis.dimension, 2);
  slong precision = work->state.precision;
  arb_ptr change = _arb_vec_init(TEMPORARIES), local = change + 9, column = local + MOST_Q;
  acb_ptr slopes = _acb_vec_init(EQUILIBRIUM_SLOPES);
  equilibrium_fourth_slopes(slopes, &work->state);
  for (int c = 0; c < columns; c++) {
    arb_srcptr a = work->basis.axes + 3 * pairs[c][0], b = work->basis.axes + 3 * pairs[c][1];
    for (int k = 0; k < 9; k++) {
      arb_mul(change + k, a + k / 3, b + k % 3, precision);
      if (a != b)
        arb_addmul(change + k, b + k / 3, a + k % 3, precision);
    }
    respond(local, work, slopes, change);
    frame_rotate_fourth(column, &work->basis, local, precision);
    for (int r = 0; r < work->q_count; r++)
      arb_swap(jacobian + r * columns + c, column + r);
  }
  _acb_vec_clear(slopes, EQUILIBRIUM_SLOPES);
  _arb_vec_clear(change, TEMPORARIES);
}

static bool check_smallest(const arb_t smallest, double slack, failure *why) {
  if (arf_cmp_d(arb_midref(smallest), -slack) >= 0)
    return true;
  char *text = arb_get_str(smallest, 6, ARB_STR_NO_RADIUS);
  failure_set(why, STATUS_FAILED,
              "M / tr M has the eigenvalue %s, below the slack of -%g; a second moment has none "
              "below 0, so check the components and their order",
              text, slack);
  flint_free(text);
  return false;
}

/* Closes m, whose trace is positive, and gives Q the trace `trace`. */
static bool close_tensor(exact_method method, exact_result *result, int dimension, arb_srcptr m,
                         const arb_t trace, unsigned wanted, double slack, slong bits,
                         failure *why) {
  closing work;
  work.q_count = frame_components(work.q_indices, dimension, 4);
  work.precision = frame_init(&work.basis, m, dimension, bits + GUARD_BITS);
  equilibrium_init(&work.state, dimension);
  arb_set(result->smallest, work.basis.eigenvalues + dimension - 1);
  if (!arb_is_positive(result->smallest))
    wanted &= ~(unsigned)EXACT_POTENTIAL;

  bool done = check_smallest(result->smallest, slack, why);
  if (done) {
    raise_negative(&work.basis, work.precision);
    done = solve(&work, method, wanted, bits) ||
           FAIL(why, STATUS_FAILED,
                "Newton's method did not converge; this is a bug, so please report the tensor");
  }
  if (done) {
    find_q(result->q, &work, trace);
    if (wanted & EXACT_POTENTIAL)
      find_potential(result, &work);
    if (wanted & EXACT_JACOBIAN)
      find_jacobian(result->jacobian, &work);
  }
  equilibrium_clear(&work.state);
  frame_clear(&work.basis);
  return done;
}

/* The midpoints of m as a whole tensor. */
static void expand(arb_ptr tensor, exact_domain domain, arb_srcptr m) {
  if (domain != EXACT_UNIAXIAL) {
    for (int k = 0; k < (domain == EXACT_CIRCLE ? 3 : MOST_M); k++)
      arb_get_mid_arb(tensor + k, m + k);
    return;
  }
  arb_get_mid_arb(tensor + 5, m);
  arb_one(tensor);
  arb_sub(tensor, tensor, tensor + 5, ARF_PREC_EXACT);
  arb_mul_2exp_si(tensor, tensor, -1);
  arb_set(tensor + 3, tensor);
}

bool exact_closure_by(exact_method method, exact_result *result, exact_domain domain, arb_srcptr m,
                      unsigned wanted, double slack, slong bits, failure *why) {
  int dimension = domain == EXACT_CIRCLE ? 2 : 3;
  const int diagonal[] = {0, dimension, 5};
  arb_ptr tensor = _arb_vec_init(MOST_M + 1), trace = tensor + MOST_M;
  expand(tensor, domain, m);
  bool zero = _arb_vec_is_zero(tensor, MOST_M), done;
  for (int i = 0; i < dimension; i++) {
    arb_add(trace, trace, tensor + diagonal[i], ARF_PREC_EXACT);
    if (zero)
      arb_one(tensor + diagonal[i]);
  }
  if (domain == EXACT_UNIAXIAL)
    wanted = 0;
  if (zero)
    wanted &= ~(unsigned)EXACT_POTENTIAL;
  _arb_vec_indeterminate(result->multiplier, MOST_M);
  arb_neg_inf(result->entropy);

  if (!_arb_vec_is_finite(tensor, MOST_M))
    done = FAIL(why, STATUS_FAILED, "M has a component that is NaN or infinite");
  else if (!zero && !arb_is_positive(trace))
    done = FAIL(why, STATUS_FAILED,
                "the trace of M is not positive; check the components and their order");
  else
    done = close_tensor(method, result, dimension, tensor, trace, wanted, slack, bits, why);

  if (zero)
    arb_zero(result->smallest);
  if (done && domain == EXACT_UNIAXIAL) {
    arb_swap(result->q + 1, result->q + 5);
    arb_swap(result->q + 2, result->q + 14);
  }
  _arb_vec_clear(tensor, MOST_M + 1);
  return done;
}

bool exact_closure(exact_result *result, exact_domain domain, arb_srcptr m, unsigned wanted,
                   double slack, slong bits, failure *why) {
  return exact_closure_by(EXACT_BY_CONTOUR, result, domain, m, wanted, slack, bits, why);
}
