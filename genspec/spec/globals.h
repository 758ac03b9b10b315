/* The names that a spec may use. */
#ifndef GENSPEC_SPEC_GLOBALS_H
#define GENSPEC_SPEC_GLOBALS_H

#include <lua.h>

/* Gives a new state its globals. Reading a name that is not defined is then an error. */
void globals_open(lua_State *lua);

#endif
