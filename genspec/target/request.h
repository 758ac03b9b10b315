/* Reads what a spec asks of one fit. */
#ifndef GENSPEC_TARGET_REQUEST_H
#define GENSPEC_TARGET_REQUEST_H

#include "fit/fit.h"
#include "target/evaluator.h"

/* From the resolved fit on top of the stack. It needs clearing even if this fails. */
bool request_init(fit_request *self, lua_State *lua, const evaluator *of, const target *fitted,
                  failure *why);
void request_clear(fit_request *self);

/* Whether the spec leaves the fitter anything to choose. */
bool request_has_freedom(const fit_request *self);

#endif
