/* Hands a finished fit to the Lua side, with every number as exact text. */
#ifndef GENSPEC_EMIT_RESULT_H
#define GENSPEC_EMIT_RESULT_H

#include "fit/fit.h"
#include "target/evaluator.h"

/* Sets `result` in the resolved fit on top of the stack:
 *   method, basis, truncation, scaled, and blocks, each with
 *   bounds (fractions), unit (the same as numbers from 0 to 1), share, reached, shape,
 *   centre, scale, coefficients[function][i][j], decay, and l2_error if `legendre`. */
void result_store_fit(lua_State *lua, const evaluator *of, const fit *made, bool legendre);

/* Sets ln2, sqrt2 and the box's widths in the evaluator at `index`. */
void result_store_constants(lua_State *lua, int index, const evaluator *of);

#endif
