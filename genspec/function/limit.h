/* The value of `f` at a removable singularity. */
#ifndef GENSPEC_FUNCTION_LIMIT_H
#define GENSPEC_FUNCTION_LIMIT_H

#include "function/evaluator.h"

/* Sets e->y to the limit of f at e's point from inside the domain, to well over `bits` bits, or
 * says what kind of singularity is there. */
bool limit_find(evaluator *e, int bits, failure *why);

#endif
