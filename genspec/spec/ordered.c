#include "spec/ordered.h"

#include <lauxlib.h>
#include <stdbool.h>

static void check_key(lua_State *lua, int index) {
  if (!lua_isboolean(lua, index) && !lua_isstring(lua, index))
    luaL_error(lua, "a table with a %s as a key has no fixed order; use strings or numbers",
               luaL_typename(lua, index));
}

/* Nil comes before every key. */
static bool precedes(lua_State *lua, int a, int b) {
  if (lua_type(lua, a) != lua_type(lua, b))
    return lua_type(lua, a) < lua_type(lua, b);
  if (lua_isboolean(lua, a))
    return lua_toboolean(lua, a) < lua_toboolean(lua, b);
  return lua_compare(lua, a, b, LUA_OPLT);
}

int ordered_next(lua_State *lua) {
  enum { TABLE = 1, PREVIOUS, BEST, KEY };
  luaL_checktype(lua, TABLE, LUA_TTABLE);
  lua_settop(lua, PREVIOUS);
  lua_settop(lua, KEY);
  for (; lua_next(lua, TABLE); lua_settop(lua, KEY)) {
    check_key(lua, KEY);
    if (precedes(lua, PREVIOUS, KEY) && (lua_isnil(lua, BEST) || precedes(lua, KEY, BEST)))
      lua_copy(lua, KEY, BEST);
  }
  lua_pushvalue(lua, BEST);
  return lua_rawget(lua, TABLE) == LUA_TNIL ? 1 : 2;
}

/* Whether item i of the list on top precedes item j. */
static bool item_precedes(lua_State *lua, lua_Integer i, lua_Integer j) {
  lua_rawgeti(lua, -1, i);
  lua_rawgeti(lua, -2, j);
  bool result = precedes(lua, -2, -1);
  lua_pop(lua, 2);
  return result;
}

static void swap_items(lua_State *lua, lua_Integer i, lua_Integer j) {
  lua_rawgeti(lua, -1, i);
  lua_rawgeti(lua, -2, j);
  lua_rawseti(lua, -3, i);
  lua_rawseti(lua, -2, j);
}

/* Restores the heap, least key first, that the list on top holds. */
static void sift_down(lua_State *lua, lua_Integer parent, lua_Integer count) {
  for (lua_Integer child; (child = 2 * parent) <= count; parent = child) {
    child += child < count && item_precedes(lua, child + 1, child);
    if (!item_precedes(lua, child, parent))
      return;
    swap_items(lua, parent, child);
  }
}

/* Its upvalues are the table and a heap of the keys still to come. */
static int next_from_heap(lua_State *lua) {
  do {
    lua_settop(lua, 0);
    lua_pushvalue(lua, lua_upvalueindex(2));
    lua_Integer count = (lua_Integer)lua_rawlen(lua, 1);
    if (count == 0)
      return 0;
    swap_items(lua, 1, count);
    sift_down(lua, 1, count - 1);
    lua_rawgeti(lua, 1, count);
    lua_pushnil(lua);
    lua_rawseti(lua, 1, count);
    lua_pushvalue(lua, -1);
  } while (lua_rawget(lua, lua_upvalueindex(1)) == LUA_TNIL);
  return 2;
}

int ordered_pairs(lua_State *lua) {
  luaL_checktype(lua, 1, LUA_TTABLE);
  if (luaL_getmetafield(lua, 1, "__pairs") != LUA_TNIL) {
    lua_pushvalue(lua, 1);
    lua_call(lua, 1, 3);
    return 3;
  }
  lua_settop(lua, 1);
  lua_newtable(lua);
  lua_Integer count = 0;
  for (lua_pushnil(lua); lua_next(lua, 1); lua_rawseti(lua, 2, ++count)) {
    check_key(lua, -2);
    lua_copy(lua, -2, -1);
  }
  for (lua_Integer parent = count / 2; parent >= 1; parent--)
    sift_down(lua, parent, count);
  lua_pushcclosure(lua, next_from_heap, 2);
  return 1;
}
