#include "tune/tools.h"

#include <errno.h>
#include <string.h>
#include <time.h>

#include "function/function.h"
#include "support/file.h"
#include "support/memory.h"
#include "support/process.h"
#include "support/progress.h"
#include "tune/output.h"
#include "tune/workload.h"
#include "verify/compiler.h"
#include "verify/emulated.h"

enum { STACK_SLOTS = 256, MAX_OUTPUT_BYTES = 1 << 16 };

/* The stages count on as much room on the stack as script_open leaves them. */
static toolbox *enter(lua_State *lua) {
  luaL_checkstack(lua, STACK_SLOTS, NULL);
  return lua_touserdata(lua, lua_upvalueindex(1));
}

static int decline(lua_State *lua, const failure *why) {
  lua_pushnil(lua);
  lua_newtable(lua);
  script_set_string(lua, "message", why->message);
  script_set_integer(lua, "status", why->status);
  return 2;
}

static int raise_failure(lua_State *lua, const failure *why) {
  decline(lua, why);
  return lua_error(lua);
}

static int answer(lua_State *lua, bool done, const failure *why) {
  lua_pushboolean(lua, true);
  return done ? 1 : decline(lua, why);
}

static int resolve(lua_State *lua) {
  const toolbox *tools = enter(lua);
  const char *text = luaL_optstring(lua, 1, NULL);
  spec_source tuned = {"the tuned spec", (char *)text};
  failure why;
  bool done =
      spec_resolve(lua, text ? &tuned : tools->source, function_open_mp, tools->options->settings,
                   text ? 0 : tools->options->setting_count, &why);
  return done ? 1 : raise_failure(lua, &why);
}

static int generate(lua_State *lua) {
  const toolbox *tools = enter(lua);
  failure why;
  const char *name = luaL_checkstring(lua, 2);
  return answer(lua, generate_evaluator(lua, 1, name, tools->source, tools->samples, &why), &why);
}

static int measure(lua_State *lua) {
  const toolbox *tools = enter(lua);
  int fit_number = (int)luaL_checkinteger(lua, 2);
  failure why;
  evaluator of;
  if (!evaluator_init(&of, lua, 1, tools->source, &why))
    return decline(lua, &why);
  bool missed, done = emulated_measure(lua, 1, &of, fit_number, &missed, &why) && !missed;
  evaluator_clear(&of);
  return answer(lua, done, &why);
}

/* Writes the files of argument 1, and pushes as much of a manifest as the compiler reads. */
static bool write_sources(lua_State *lua, const char *folder, failure *why) {
  bool done = folder_make(folder, why);
  lua_newtable(lua);
  lua_newtable(lua);
  for (int f = 1; done && f <= (int)lua_rawlen(lua, 1); f++) {
    lua_geti(lua, 1, f);
    char *path = memory_printf("%s/%s", folder, script_string(lua, -1, "name", ""));
    done = file_write(path, script_string(lua, -1, "text", ""), why);
    free(path);
    lua_getfield(lua, -1, "name");
    lua_rawseti(lua, -3, f);
    lua_pop(lua, 1);
  }
  lua_setfield(lua, -2, "files");
  return done;
}

static int build(lua_State *lua) {
  toolbox *tools = enter(lua);
  const char *driver = luaL_checkstring(lua, 2);
  const char *folder = lua_pushfstring(lua, "%s/%d", tools->scratch, ++tools->builds);
  failure why;
  if (!write_sources(lua, folder, &why) || !compiler_build(lua, folder, driver, folder, &why))
    return raise_failure(lua, &why);
  lua_pushfstring(lua, "%s/program", folder);
  return 1;
}

static int run(lua_State *lua) {
  const toolbox *tools = enter(lua);
  int arguments = lua_gettop(lua);
  const char *input = luaL_optstring(lua, 2, NULL);
  const char *output = lua_pushfstring(lua, "%s/output", tools->scratch);
  const char *log = lua_pushfstring(lua, "%s/log", tools->scratch);
  command_line command = {0};
  command_add_words(&command, tools->options->runner);
  bool has_runner = command.count > 0;
  command_add(&command, "%s", lua_tostring(lua, 1));
  for (int word = 3; word <= arguments; word++)
    command_add(&command, "%s", lua_tostring(lua, word));
  failure why;
  bool done = command_run(&command, input, output, log, &why) == 0;
  command_clear(&command);
  if (!done) {
    failure_prefix(&why, has_runner ? "the runner (set by --runner): "
                                    : "the compiled program (give --runner if CC or CFLAGS are "
                                      "for another processor): ");
    char *said = file_read(output, MAX_OUTPUT_BYTES);
    size_t used = strlen(why.message);
    if (said && *said)
      snprintf(why.message + used, sizeof why.message - used, "\n%.2000s", said);
    free(said);
    return raise_failure(lua, &why);
  }
  char *text = file_read(output, MAX_OUTPUT_BYTES);
  lua_pushstring(lua, text ? text : "");
  free(text);
  return 1;
}

static int read_sample(lua_State *lua) {
  const toolbox *tools = enter(lua);
  int variables = (int)luaL_checkinteger(lua, 1);
  size_t most = (size_t)luaL_checkinteger(lua, 2);
  const char *path = lua_pushfstring(lua, "%s/sample%d", tools->scratch, variables);
  failure why;
  workload inputs;
  bool done = workload_read(&inputs, tools->options->sample, variables, most, &why) &&
              workload_save(&inputs, path, &why);
  lua_newtable(lua);
  script_set_string(lua, "path", path);
  script_set_string(lua, "domain", inputs.domain);
  script_set_integer(lua, "count", (long)inputs.count);
  script_set_integer(lua, "skipped", (long)inputs.skipped);
  workload_clear(&inputs);
  return done ? 1 : decline(lua, &why);
}

static int keep(lua_State *lua) {
  const toolbox *tools = enter(lua);
  failure why;
  return output_replace(tools->kept, luaL_checkstring(lua, 1), &why) ? 0 : raise_failure(lua, &why);
}

static int read_clock(lua_State *lua) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  lua_pushnumber(lua, (double)now.tv_sec + 1e-9 * (double)now.tv_nsec);
  return 1;
}

static int progress(lua_State *lua) {
  progress_subject("%s", luaL_checkstring(lua, 1));
  progress_step("%s", luaL_checkstring(lua, 2));
  return 0;
}

static int say(lua_State *lua) {
  progress_clear();
  fprintf(stderr, "%s\n", luaL_checkstring(lua, 1));
  return 0;
}

static int print(lua_State *lua) {
  progress_clear();
  if (puts(luaL_checkstring(lua, 1)) >= 0 && fflush(stdout) == 0)
    return 0;
  failure why;
  failure_set(&why, STATUS_FAILED, "cannot write to standard output: %s", strerror(errno));
  return raise_failure(lua, &why);
}

void tools_open(lua_State *lua, toolbox *tools) {
  static const luaL_Reg functions[] = {
      {"resolve", resolve}, {"generate", generate}, {"measure", measure},
      {"build", build},     {"run", run},           {"read_sample", read_sample},
      {"keep", keep},       {"clock", read_clock},  {"progress", progress},
      {"say", say},         {"print", print},       {NULL, NULL}};
  luaL_getsubtable(lua, LUA_REGISTRYINDEX, LUA_LOADED_TABLE);
  lua_newtable(lua);
  lua_pushlightuserdata(lua, tools);
  luaL_setfuncs(lua, functions, 1);
  lua_setfield(lua, -2, "tune.tools");
  lua_pop(lua, 1);
}
