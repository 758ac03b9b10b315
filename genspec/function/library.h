/* The table `mp`, and those of its functions that have a file of their own. */
#ifndef GENSPEC_FUNCTION_LIBRARY_H
#define GENSPEC_FUNCTION_LIBRARY_H

#include "function/ball.h"

/* Sets the global `mp`, gives numbers their operators, and makes math.* refuse them. */
void library_open(lua_State *lua, slong precision);

int library_root(lua_State *lua);
int library_quad(lua_State *lua);
int library_bingham(lua_State *lua);

#endif
