/* `next` and `pairs` in sorted order (booleans, numbers, strings), the same on every run. */
#ifndef GENSPEC_SPEC_ORDERED_H
#define GENSPEC_SPEC_ORDERED_H

#include <lua.h>

int ordered_next(lua_State *lua);
int ordered_pairs(lua_State *lua);

#endif
