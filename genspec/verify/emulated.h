/* Measures a planned evaluator without a compiler. */
#ifndef GENSPEC_VERIFY_EMULATED_H
#define GENSPEC_VERIFY_EMULATED_H

#include "target/evaluator.h"

/* Emulates each function of fit number `fit`, from 1, of the evaluator at `table`, with and without
 * fused multiply-add. It stores `measured` in each, and `error` in each block of the fit's result.
 * If it returns true with `missed` set, `why` says which promise was broken. */
bool emulated_measure(lua_State *lua, int table, const evaluator *of, int fit, bool *missed,
                      failure *why);

#endif
