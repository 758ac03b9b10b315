/* A Lua state for text that we do not trust: an allow-list of names, a memory cap, a time limit. */
#ifndef GENSPEC_SPEC_SANDBOX_H
#define GENSPEC_SPEC_SANDBOX_H

#include "spec/spec.h"

/* Runs the spec in a new state, and leaves the table that it returns at index 1. `library` may be
 * NULL. Different states may be used from different threads at once. */
lua_State *sandbox_open(const spec_source *source, spec_library *library, failure *why);
void sandbox_close(lua_State *sandbox);

/* lua_pcall under the limits. A call that outlasts the time limit, in Lua or in C, ends the
 * program with STATUS_BAD_INPUT and a message that holds `activity`, such as "f at x = 0.5".
 * A Lua error is STATUS_BAD_INPUT, reads "PATH:LINE: cause", and leaves nothing on the stack. */
bool sandbox_call(lua_State *sandbox, int arguments, int results, const char *activity,
                  failure *why);

#endif
