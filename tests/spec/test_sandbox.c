/* What a spec may do, and how the limits end one that does more. */
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "spec/sandbox.h"
#include "spec/watchdog.h"
#include "support/parallel.h"
#include "support/suite.h"

#define PATH "a/folder/whose/name/is/longer/than/the/sixty/bytes/that/lua/keeps/flow.lua"

static lua_State *open_text(const char *text, failure *why) {
  const spec_source source = {PATH, (char *)text};
  return sandbox_open(&source, NULL, why);
}

static bool runs(const char *text) {
  failure why;
  lua_State *sandbox = open_text(text, &why);
  if (!sandbox)
    printf("\n%s", why.message);
  sandbox_close(sandbox);
  return sandbox;
}

static bool is_refused(const char *text, const char *cause) {
  failure why;
  lua_State *sandbox = open_text(text, &why);
  sandbox_close(sandbox);
  return !sandbox && why.status == STATUS_BAD_INPUT && strstr(why.message, PATH) == why.message &&
         strstr(why.message, cause);
}

/* Runs `work` in a child process; returns its exit status and the start of its standard error. */
enum { OUTPUT_SIZE = 512 };
static int run_child(void (*work)(const char *), const char *argument, char output[OUTPUT_SIZE]) {
  FILE *log = tmpfile();
  fflush(NULL);
  pid_t child = fork();
  if (child == 0) {
    dup2(fileno(log), STDERR_FILENO);
    work(argument);
    _exit(0);
  }
  int state = -1;
  waitpid(child, &state, 0);
  rewind(log);
  output[fread(output, 1, OUTPUT_SIZE - 1, log)] = 0;
  fclose(log);
  return WIFEXITED(state) ? WEXITSTATUS(state) : -1;
}

static void run_text(const char *text) { runs(text); }

static void only_the_listed_names_exist(void) {
  CU_ASSERT(runs("local names = {} for name in pairs(_G) do names[#names + 1] = name end\n"
                 "assert(table.concat(names, ' ') == '_G _VERSION assert error getmetatable ipairs "
                 "math next pairs pcall print rawequal rawget rawlen rawset select setmetatable "
                 "string table tonumber tostring type utf8 xpcall') return {}"));
  CU_ASSERT(runs("assert(not string.dump and not ('').dump and not getmetatable('')) return {}"));
  CU_ASSERT(is_refused("\nio.open('x', 'w')", ":2: io is not available"));
  CU_ASSERT(is_refused("require 'os'", "require is not available"));
  CU_ASSERT(is_refused("math.random()", "random numbers are not available"));
  CU_ASSERT(is_refused("setmetatable({}, { __gc = false })", "__gc is not available"));
  CU_ASSERT(is_refused("setmetatable({}, { __mode = 'k' })", "__mode is not available"));
  CU_ASSERT(is_refused("\x1bLua", "binary chunk"));
}

static void tables_iterate_in_sorted_order(void) {
  CU_ASSERT(runs("local t, a, b = { 1, 1, z = 1, a = 1, [1.5] = 1, [true] = false }, '', ''\n"
                 "for key in pairs(t) do a = a .. tostring(key) .. ' ' end\n"
                 "for key in next, t do b = b .. tostring(key) .. ' ' end\n"
                 "assert(a == 'true 1 1.5 2 a z ' and b == a and next({}) == nil) return {}"));
  CU_ASSERT(runs("local t, last = {}, 0 for i = 1, 1008 do t[i * 37 % 1009 * 1000] = i end\n"
                 "for key in pairs(t) do assert(key == last + 2000 or key == 1000)\n"
                 "  last, t[key + 1000] = key, nil end assert(last == 1007000) return {}"));
  CU_ASSERT(is_refused("pairs({ [{}] = 1 })", "no fixed order"));
}

static void errors_name_their_line(void) {
  CU_ASSERT(is_refused("\n\nerror('no')", "flow.lua:3: no"));
  CU_ASSERT(is_refused("\nerror({})", "flow.lua:2: error() with no message"));
  CU_ASSERT(is_refused("error('\\27[2J\\255', 0)", "flow.lua:1: ?[2J?"));
  CU_ASSERT(is_refused("local function f() return 1 + f() end f()", "stack overflow"));
}

static void memory_is_capped(void) {
  CU_ASSERT(is_refused("local s = 'x' while true do s = s .. s end", "128 MiB"));
  CU_ASSERT(is_refused("return { ('x'):rep(1 << 30) }", "128 MiB"));
  CU_ASSERT(runs("local s = ('x'):rep(1 << 20) for i = 1, 300 do local _ = s .. i end return {}"));
}

static void print_writes_plain_text_to_standard_error(void) {
  char output[OUTPUT_SIZE];
  run_child(run_text, "print(1, '\\27c') print(('x'):rep(1 << 20)) print(2) return {}", output);
  CU_ASSERT_STRING_EQUAL(output,
                         "1\t?c\ngenspec: the spec has printed too much; the rest is left out\n");
}

static void a_loop_that_catches_errors_is_stopped(void) {
  char output[OUTPUT_SIZE];
  const char *text = "\nwhile true do pcall(function() while true do end end) end";
  CU_ASSERT_EQUAL(run_child(run_text, text, output), STATUS_BAD_INPUT);
  CU_ASSERT(strstr(output, "flow.lua:2: running the spec took more than 5 seconds") != NULL);
}

static void wait_then_spin(const char *activity) {
  failure why;
  watchdog *dog = watchdog_start("flow.lua", &why);
  watchdog_enter(dog, "waiting", 0.05);
  usleep(400000);
  watchdog_leave(dog);
  watchdog_enter(dog, activity, 0.05);
  for (volatile bool spinning = true; spinning;)
    spinning = true;
}

static void only_processor_time_counts(void) {
  char output[OUTPUT_SIZE];
  CU_ASSERT_EQUAL(run_child(wait_then_spin, "f at x = 0.5", output), STATUS_BAD_INPUT);
  CU_ASSERT(strstr(output, "flow.lua: f at x = 0.5 took more than 0.05 seconds") != NULL);
}

static bool call_many_times(void *context, int index, int worker, failure *why) {
  (void)context, (void)index, (void)worker;
  lua_State *lua = open_text("return { f = function(x)\n return x + 1 end }", why);
  bool good = lua;
  for (int i = 0; good && i < 100000; i++) {
    lua_getfield(lua, 1, "f");
    lua_pushinteger(lua, i);
    good = sandbox_call(lua, 1, 1, "f", why) && lua_tointeger(lua, 2) == i + 1;
    lua_pop(lua, 1);
  }
  if (good) {
    lua_getfield(lua, 1, "f");
    good = !sandbox_call(lua, 0, 1, "f", why) && lua_gettop(lua) == 1 &&
           strstr(why->message, "flow.lua:2: attempt to perform arithmetic");
  }
  sandbox_close(lua);
  return good;
}

static void states_work_from_many_threads(void) {
  failure why;
  parallel_set_workers(4);
  CU_ASSERT(parallel_for(8, call_many_times, NULL, &why));
}

int main(void) {
  static const CU_TestInfo tests[] = {TEST(print_writes_plain_text_to_standard_error),
                                      TEST(a_loop_that_catches_errors_is_stopped),
                                      TEST(only_processor_time_counts),
                                      TEST(only_the_listed_names_exist),
                                      TEST(tables_iterate_in_sorted_order),
                                      TEST(errors_name_their_line),
                                      TEST(memory_is_capped),
                                      TEST(states_work_from_many_threads),
                                      CU_TEST_INFO_NULL};
  return suite_run("sandbox", tests);
}
