#include "spec/copy.h"

#include <stdio.h>

#include "spec/sandbox.h"

enum { MAX_DEPTH = 16, MAX_VALUES = 1000000, MAX_STRING = 1000, MAX_STRING_MIB = 16 };

/* While a table at depth d is copied, the sandbox's stack holds the outer table at index 1, then d
 * pairs of a key and the table under it. */
typedef struct {
  lua_State *from, *to;
  size_t values, string_bytes;
} copier;

static int table_index(int depth) { return 1 + 2 * depth; }

/* Raises an error about the value that the first `depth` keys lead to. */
static void refuse(const copier *copy, int depth, const char *problem) {
  lua_State *from = copy->from;
  char place[MAX_DEPTH * 48] = "the spec's table";
  size_t used = 0;
  bool after_name = false;
  for (int level = 1; level <= depth; level++) {
    int key = table_index(level) - 1;
    size_t room = sizeof place - used;
    if (lua_isinteger(from, key)) {
      long long index = lua_tointeger(from, key);
      used += snprintf(place + used, room, level == 1 ? "entry %lld" : "[%lld]", index);
      after_name = level > 1;
    } else {
      const char *joint = level == 1 ? "" : after_name ? "." : ", ";
      used += snprintf(place + used, room, "%s%.40s", joint, lua_tostring(from, key));
      after_name = true;
    }
  }
  luaL_error(from, "%s: %s", place, problem);
}

static int inert_function(lua_State *lua) {
  return luaL_error(lua, "a spec's function can run only in its sandbox");
}

static void copy_string(copier *copy, int index, int depth) {
  size_t length = 0;
  const char *text = lua_tolstring(copy->from, index, &length);
  if (length > MAX_STRING)
    refuse(copy, depth,
           lua_pushfstring(copy->from, "a string has more than %d characters; shorten it",
                           MAX_STRING));
  copy->string_bytes += length;
  lua_pushlstring(copy->to, text, length);
}

static void copy_scalar(copier *copy, int index, int depth) {
  lua_State *from = copy->from, *to = copy->to;
  if (lua_isinteger(from, index))
    lua_pushinteger(to, lua_tointeger(from, index));
  else if (lua_type(from, index) == LUA_TNUMBER)
    lua_pushnumber(to, lua_tonumber(from, index));
  else if (lua_isstring(from, index))
    copy_string(copy, index, depth);
  else if (lua_isboolean(from, index))
    lua_pushboolean(to, lua_toboolean(from, index));
  else if (lua_isfunction(from, index))
    lua_pushcfunction(to, inert_function);
  else if (luaL_callmeta(from, index, "__tostring")) { /* an mp number stands for its digits */
    copy_string(copy, lua_gettop(from), depth);
    lua_pop(from, 1);
  } else
    lua_pushlightuserdata(to, NULL);
}

static void check_table(const copier *copy, int depth) {
  lua_State *from = copy->from;
  for (int outer = 0; outer < depth; outer++)
    if (lua_rawequal(from, table_index(outer), table_index(depth)))
      refuse(copy, depth, "this table contains itself; use a copy");
  if (depth == MAX_DEPTH - 1)
    refuse(copy, depth, "tables are nested too deeply; remove the extra braces");
  if (luaL_getmetafield(from, table_index(depth), "__index") != LUA_TNIL)
    refuse(copy, depth, "keys behind a metatable's __index are not read; copy them into the table");
}

static void copy_table(copier *copy, int depth) {
  lua_State *from = copy->from;
  check_table(copy, depth);
  lua_newtable(copy->to);
  for (lua_pushnil(from); lua_next(from, table_index(depth)); lua_pop(from, 1)) {
    if (++copy->values > MAX_VALUES || copy->string_bytes > (size_t)MAX_STRING_MIB << 20)
      refuse(copy, 0,
             lua_pushfstring(from,
                             "it holds more than %d values or %d MiB of text; make it smaller",
                             MAX_VALUES, MAX_STRING_MIB));
    if (!lua_isinteger(from, -2) && lua_type(from, -2) != LUA_TSTRING)
      refuse(copy, depth, "a key is neither a name nor a position in a list; write key = value");
    copy_scalar(copy, -2, depth);
    if (lua_istable(from, -1))
      copy_table(copy, depth + 1);
    else
      copy_scalar(copy, -1, depth + 1);
    lua_rawset(copy->to, -3);
  }
}

/* It runs as a call in the sandbox, so that the time limit covers it too. */
static int copy_argument(lua_State *sandbox) {
  copier copy = {sandbox, lua_touserdata(sandbox, 2), 0, 0};
  lua_settop(sandbox, 1);
  luaL_checkstack(sandbox, table_index(MAX_DEPTH) + LUA_MINSTACK, NULL);
  copy_table(&copy, 0);
  return 0;
}

bool copy_from_sandbox(lua_State *trusted, lua_State *sandbox, failure *why) {
  int top = lua_gettop(trusted);
  if (!lua_checkstack(trusted, table_index(MAX_DEPTH) + LUA_MINSTACK))
    return FAIL(why, STATUS_FAILED, "out of memory");
  lua_pushcfunction(sandbox, copy_argument);
  lua_pushvalue(sandbox, 1);
  lua_pushlightuserdata(sandbox, trusted);
  if (sandbox_call(sandbox, 2, 0, "reading the spec's table", why))
    return true;
  lua_settop(trusted, top);
  return false;
}
