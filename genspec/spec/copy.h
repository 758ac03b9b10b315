/* Carries a spec's table out of the sandbox as plain data. */
#ifndef GENSPEC_SPEC_COPY_H
#define GENSPEC_SPEC_COPY_H

#include "support/script.h"

/* Pushes on `trusted` a deep copy of the table at index 1 of `sandbox`. Its keys are strings and
 * integers. A function or a userdata becomes an inert value of the same type. */
bool copy_from_sandbox(lua_State *trusted, lua_State *sandbox, failure *why);

#endif
