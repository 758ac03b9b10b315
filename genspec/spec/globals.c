#include "spec/globals.h"

#include <lauxlib.h>
#include <lualib.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "spec/ordered.h"
#include "spec/text.h"

enum { MAX_PRINTED_BYTES = 1 << 20 };

/* Each list has a space on both sides of every name. */
static const char base_names[] = " _G _VERSION assert error ipairs pcall rawequal rawget rawlen "
                                 "rawset select tonumber tostring type xpcall ";
static const char withheld_names[] =
    " collectgarbage coroutine debug dofile io load loadfile loadstring os package require warn ";

static const struct {
  const char *name;
  lua_CFunction open;
  const char *allowed;
} libraries[] = {
    {LUA_GNAME, luaopen_base, base_names},
    {LUA_MATHLIBNAME, luaopen_math,
     " abs acos asin atan ceil cos deg exp floor fmod huge log max maxinteger min mininteger modf "
     "pi rad sin sqrt tan tointeger type ult "},
    {LUA_STRLIBNAME, luaopen_string,
     " byte char find format gmatch gsub len lower match rep reverse sub upper "},
    {LUA_TABLIBNAME, luaopen_table, " concat insert move pack remove sort unpack "},
    {LUA_UTF8LIBNAME, luaopen_utf8, " char charpattern codepoint codes len offset "},
};

static bool is_listed(const char *list, const char *name) {
  char word[32];
  return snprintf(word, sizeof word, " %s ", name) < (int)sizeof word && strstr(list, word);
}

/* Empties the library on top in place, since strings reach theirs through their metatable. */
static void keep_only(lua_State *lua, const char *allowed) {
  for (lua_pushnil(lua); lua_next(lua, -2); lua_pop(lua, 1)) {
    if (is_listed(allowed, lua_tostring(lua, -2)))
      continue;
    lua_pushvalue(lua, -2);
    lua_pushnil(lua);
    lua_rawset(lua, -5);
  }
}

/* Its upvalue counts the bytes that it may still write. */
static int print_to_stderr(lua_State *lua) {
  int count = lua_gettop(lua);
  luaL_Buffer line;
  luaL_buffinit(lua, &line);
  for (int i = 1; i <= count; i++) {
    if (i > 1)
      luaL_addchar(&line, '\t');
    luaL_tolstring(lua, i, NULL);
    luaL_addvalue(&line);
  }
  luaL_addchar(&line, '\n');
  lua_Integer room = lua_tointeger(lua, lua_upvalueindex(1));
  if (room < 0)
    return 0;
  room -= (lua_Integer)luaL_bufflen(&line);
  lua_pushinteger(lua, room);
  lua_replace(lua, lua_upvalueindex(1));
  if (room < 0) {
    fputs("genspec: the spec has printed too much; the rest is left out\n", stderr);
    return 0;
  }
  text_make_printable(luaL_buffaddr(&line), luaL_bufflen(&line));
  fwrite(luaL_buffaddr(&line), 1, luaL_bufflen(&line), stderr);
  return 0;
}

/* Only a table shows its metatable: those of strings and of mp's numbers are ours. */
static int get_table_metatable(lua_State *lua) {
  if (!lua_istable(lua, 1) || !lua_getmetatable(lua, 1))
    lua_pushnil(lua);
  return 1;
}

/* A finaliser would run outside the time limit, and a weak table depends on the collector. */
static int set_plain_metatable(lua_State *lua) {
  static const char *const refused[] = {"__gc", "__mode"};
  luaL_checktype(lua, 1, LUA_TTABLE);
  luaL_argexpected(lua, lua_istable(lua, 2) || lua_isnil(lua, 2), 2, "nil or table");
  for (int i = 0; i < 2 && lua_istable(lua, 2); i++) {
    lua_pushstring(lua, refused[i]);
    if (lua_rawget(lua, 2) != LUA_TNIL)
      return luaL_error(lua, "%s is not available in a spec; remove it", refused[i]);
  }
  lua_settop(lua, 2);
  lua_setmetatable(lua, 1);
  return 1;
}

/* Otherwise `type = float`, without quotes, would be nil and silently mean double. */
static int refuse_undefined(lua_State *lua) {
  const char *name = luaL_tolstring(lua, 2, NULL);
  if (is_listed(withheld_names, name))
    return luaL_error(lua,
                      "%s is not available in a spec, which can only compute; pass values "
                      "from outside with --set KEY=VALUE",
                      name);
  return luaL_error(lua, "%s is not defined; define it first, or write \"%s\" if it is a string",
                    name, name);
}

static int refuse_random(lua_State *lua) {
  return luaL_error(lua, "random numbers are not available in a spec, which must give the same "
                         "result on every run; use fixed values");
}

void globals_open(lua_State *lua) {
  static const luaL_Reg replacements[] = {{"getmetatable", get_table_metatable},
                                          {"setmetatable", set_plain_metatable},
                                          {"next", ordered_next},
                                          {"pairs", ordered_pairs},
                                          {NULL, NULL}};
  for (size_t i = 0; i < sizeof libraries / sizeof *libraries; i++) {
    luaL_requiref(lua, libraries[i].name, libraries[i].open, 1);
    keep_only(lua, libraries[i].allowed);
    if (libraries[i].open == luaopen_math) {
      static const luaL_Reg random[] = {
          {"random", refuse_random}, {"randomseed", refuse_random}, {NULL, NULL}};
      luaL_setfuncs(lua, random, 0);
    }
    lua_pop(lua, 1);
  }
  lua_pushglobaltable(lua);
  luaL_setfuncs(lua, replacements, 0);
  lua_pushinteger(lua, MAX_PRINTED_BYTES);
  lua_pushcclosure(lua, print_to_stderr, 1);
  lua_setfield(lua, -2, "print");
  lua_newtable(lua);
  lua_pushcfunction(lua, refuse_undefined);
  lua_setfield(lua, -2, "__index");
  lua_setmetatable(lua, -2);
  lua_pop(lua, 1);
}
