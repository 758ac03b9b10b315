/* The trusted Lua state, in which the modules of lua/ run. Specs never run here. */
#ifndef GENSPEC_SUPPORT_SCRIPT_H
#define GENSPEC_SUPPORT_SCRIPT_H

#include <lauxlib.h>
#include <lua.h>

#include "support/failure.h"

/* A state where `require "a.b"` loads lua/a/b.lua, and `require "host"` gives
 *   host.version
 *   host.text(path)         an embedded file
 *   host.round(text, bits)  a decimal, hexadecimal or fraction, rounded, as a hexadecimal float */
lua_State *script_open(void);

/* Calls module.function on the top `arguments` values and leaves `results`. The function refuses
 * its input by error({ message = ... }), which is STATUS_BAD_INPUT unless it has a `status`. */
bool script_call(lua_State *lua, const char *module, const char *function, int arguments,
                 int results, failure *why);

/* Fields of the table at `index`, with `absent` for nil. A string lives as long as the table. */
const char *script_string(lua_State *lua, int index, const char *key, const char *absent);
double script_number(lua_State *lua, int index, const char *key, double absent);
bool script_flag(lua_State *lua, int index, const char *key);

/* Pushes the field, and returns its length if it is a table, or else 0. */
int script_push_list(lua_State *lua, int index, const char *key);

/* Item i, from 1, of the list at `index`; NULL or 0 if it has another type. */
const char *script_string_at(lua_State *lua, int index, int i);
double script_number_at(lua_State *lua, int index, int i);

/* Set a field of the table on top. */
void script_set_string(lua_State *lua, const char *key, const char *value);
void script_set_number(lua_State *lua, const char *key, double value);
void script_set_integer(lua_State *lua, const char *key, long value);

#endif
