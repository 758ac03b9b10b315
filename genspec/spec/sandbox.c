#include "spec/sandbox.h"

#include <stdio.h>
#include <string.h>

#include "spec/globals.h"
#include "spec/text.h"
#include "spec/watchdog.h"
#include "support/memory.h"

enum { MAX_MEMORY_MIB = 128, LOAD_SECONDS = 5, CALL_SECONDS = 10, INSTRUCTIONS_PER_NOTE = 10007 };

/* Lua cuts a long path short in its messages, so it gets this name and we put the path back. */
#define CHUNK "spec"

typedef struct {
  char *path;
  watchdog *dog;
  size_t bytes;
  bool running;
  int error_line;
} limits;

static limits *limits_of(lua_State *lua) {
  void *own = NULL;
  lua_getallocf(lua, &own);
  return own;
}

/* The cap holds only during a call: outside one, nothing would catch the error. */
static void *allocate(void *context, void *old, size_t old_size, size_t size) {
  limits *own = context;
  size_t held = old ? old_size : 0, others = own->bytes - held, cap = (size_t)MAX_MEMORY_MIB << 20;
  if (size == 0) {
    free(old);
    own->bytes = others;
    return NULL;
  }
  if (own->running && size > held && (size > cap || others > cap - size))
    return NULL;
  void *block = realloc(old, size);
  if (block)
    own->bytes = others + size;
  return block;
}

/* The line that the spec's innermost running function is on, or 0. */
static int current_line(lua_State *lua) {
  lua_Debug frame;
  for (int level = 0; lua_getstack(lua, level, &frame); level++)
    if (lua_getinfo(lua, "Sl", &frame) && strcmp(frame.source, "=" CHUNK) == 0)
      return frame.currentline;
  return 0;
}

static int note_error_line(lua_State *lua) {
  limits_of(lua)->error_line = current_line(lua);
  return 1;
}

static void note_running_line(lua_State *lua, lua_Debug *event) {
  (void)event;
  watchdog_note_line(limits_of(lua)->dog, current_line(lua));
}

static const char *syntax_remedy(const char *cause) {
  if (strstr(cause, "near '<\\") || strstr(cause, "near '?'"))
    return "; outside strings and comments use only ASCII, with no typographic quotes or spaces";
  if (strstr(cause, "'}' expected"))
    return "; look for a missing comma or brace";
  return "; a spec is Lua text of the form return { key = value, ... }";
}

/* Turns the error on top into a failure, and pops it. */
static bool fail_with_error(lua_State *lua, int code, failure *why) {
  limits *own = limits_of(lua);
  const char *cause = lua_isstring(lua, -1) ? lua_tostring(lua, -1) : "error() with no message";
  long line = own->error_line;
  if (strncmp(cause, CHUNK ":", strlen(CHUNK ":")) == 0) {
    char *end = NULL;
    long stated = strtol(cause + strlen(CHUNK ":"), &end, 10);
    if (strncmp(end, ": ", 2) == 0) {
      line = stated;
      cause = end + 2;
    }
  }
  if (code == LUA_ERRMEM)
    failure_set(why, STATUS_BAD_INPUT,
                "the spec needs more than %d MiB of memory; look for a table or a string that "
                "grows without end",
                MAX_MEMORY_MIB);
  else
    failure_set(why, STATUS_BAD_INPUT, "%.1000s%s", cause,
                code == LUA_ERRSYNTAX ? syntax_remedy(cause) : "");
  if (line > 0)
    failure_prefix(why, "%s:%ld: ", own->path, line);
  else
    failure_prefix(why, "%s: ", own->path);
  text_make_printable(why->message, strlen(why->message));
  lua_pop(lua, 1);
  return false;
}

/* Returns whether it began the stretch; a call within a call stays under the outer limits. */
static bool enter(limits *own, const char *activity, int seconds) {
  own->error_line = 0;
  if (own->running)
    return false;
  own->running = true;
  watchdog_enter(own->dog, activity, seconds);
  return true;
}

static void leave(limits *own) {
  watchdog_leave(own->dog);
  own->running = false;
}

bool sandbox_call(lua_State *sandbox, int arguments, int results, const char *activity,
                  failure *why) {
  limits *own = limits_of(sandbox);
  int handler = lua_gettop(sandbox) - arguments;
  lua_pushcfunction(sandbox, note_error_line);
  lua_insert(sandbox, handler);
  bool outermost = enter(own, activity, CALL_SECONDS);
  int code = lua_pcall(sandbox, arguments, results, handler);
  if (outermost)
    leave(own);
  lua_remove(sandbox, handler);
  return code == LUA_OK || fail_with_error(sandbox, code, why);
}

static bool run_spec(lua_State *lua, const char *text, failure *why) {
  limits *own = limits_of(lua);
  enter(own, "running the spec", LOAD_SECONDS);
  int code = luaL_loadbufferx(lua, text, strlen(text), "=" CHUNK, "t");
  bool ran = code == LUA_OK && sandbox_call(lua, 0, 1, "", why);
  leave(own);
  if (code != LUA_OK)
    return fail_with_error(lua, code, why);
  if (ran && !lua_istable(lua, 1))
    return FAIL(why, STATUS_BAD_INPUT,
                "%s: the spec returns %s%s, not a table; end it with "
                "return { name = \"flow\", domain = \"sphere\" }",
                own->path, lua_isnil(lua, 1) ? "" : "a ",
                lua_isnil(lua, 1) ? "nothing" : luaL_typename(lua, 1));
  return ran;
}

static void release(limits *own) {
  watchdog_stop(own->dog);
  free(own->path);
  free(own);
}

lua_State *sandbox_open(const spec_source *source, spec_library *library, failure *why) {
  limits *own = NEW(limits, 1);
  own->path = memory_printf("%s", source->path);
  own->dog = watchdog_start(own->path, why);
  lua_State *lua = own->dog ? lua_newstate(allocate, own) : NULL;
  if (!lua) {
    if (own->dog)
      failure_set(why, STATUS_FAILED, "out of memory");
    release(own);
    return NULL;
  }
  globals_open(lua);
  /* The hook only lets the watchdog name a line; it would slow the calls that follow. */
  lua_sethook(lua, note_running_line, LUA_MASKCOUNT, INSTRUCTIONS_PER_NOTE);
  if (library)
    library(lua);
  lua_settop(lua, 0);
  if (!run_spec(lua, source->text, why)) {
    sandbox_close(lua);
    return NULL;
  }
  if (lua_gethook(lua) == note_running_line)
    lua_sethook(lua, NULL, 0, 0);
  return lua;
}

void sandbox_close(lua_State *sandbox) {
  if (!sandbox)
    return;
  limits *own = limits_of(sandbox);
  lua_close(sandbox);
  release(own);
}
