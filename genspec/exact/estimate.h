/* Newton's method for the lambda in hardware floats: the start of the precise iteration. */
#ifndef GENSPEC_EXACT_ESTIMATE_H
#define GENSPEC_EXACT_ESTIMATE_H

#include <stdbool.h>

#include "support/flint.h"

/* About how many bits of the second moments the estimate meets. */
enum { ESTIMATE_BITS = 44 };

/* The eigenvalues are as for equilibrium_solve; lambda[0] becomes 0. */
bool estimate_lambda(acb_ptr lambda, acb_srcptr eigenvalues, int dimension, slong precision);

#endif
