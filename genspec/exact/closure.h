/* The exact Bingham closure of a whole tensor, at any precision. Safe from many threads. */
#ifndef GENSPEC_EXACT_CLOSURE_H
#define GENSPEC_EXACT_CLOSURE_H

#include "support/failure.h"
#include "support/flint.h"

typedef enum { EXACT_CIRCLE, EXACT_UNIAXIAL, EXACT_SPHERE } exact_domain;

/* What to compute besides Q; the uniaxial closure has neither. */
enum { EXACT_POTENTIAL = 1, EXACT_JACOBIAN = 2 };

/* Components are in the order of the generated functions. Only the midpoints mean anything. */
typedef struct {
  arb_ptr q;          /* 5, 3 or 15 */
  arb_ptr multiplier; /* 3 or 6; NaN unless M is positive definite */
  arb_t entropy;      /* minus infinity unless M is positive definite */
  arb_ptr jacobian;   /* [5][3] or [15][6] */
  arb_t smallest;     /* the least eigenvalue of M / tr M */
} exact_result;

void exact_result_init(exact_result *result);
void exact_result_clear(exact_result *result);

/* Closes m (3, 1 or 6 components) to `bits` bits of the trace. Eigenvalues of M / tr M between
 * -slack and 0 are raised to 0, keeping the trace; below that it fails, naming the cause. All
 * results are then those of that nearest valid tensor, except `smallest`. M = 0 has the Jacobian
 * of the isotropic tensors. The multiplier, entropy and Jacobian have errors below 2^-bits. */
bool exact_closure(exact_result *result, exact_domain domain, arb_srcptr m, unsigned wanted,
                   double slack, slong bits, failure *why);

/* The contour sum is the fast method, and the one that exact_closure uses. The paper's forms are
 * slow on the sphere, and serve to check it. */
typedef enum { EXACT_BY_CONTOUR, EXACT_BY_PAPER } exact_method;

bool exact_closure_by(exact_method method, exact_result *result, exact_domain domain, arb_srcptr m,
                      unsigned wanted, double slack, slong bits, failure *why);

#endif
