/* The statistics of a race, on simulated machines. */
#include "support/script.h"
#include "support/suite.h"

/* A program is its true time. Runs drift, scatter, and now and then take three times as long. */
static const char SIMULATION[] =
    "local time, scatter, drift = ...\n"
    "local race, bench, adopted = require('tune.race'), {}, 0\n"
    "math.randomseed(7)\n"
    "function bench:time(program)\n"
    "  self.load = self.load * drift\n"
    "  local stall = math.random() < 0.05 and 3 or 1\n"
    "  return program * self.load * stall * (1 + scatter * math.random())\n"
    "end\n"
    "for _ = 1, 1000 do\n"
    "  bench.load = 1\n"
    "  local won = race.run(bench, time, 1).won and race.run(bench, time, 1).won\n"
    "  adopted = adopted + (won and 1 or 0)\n"
    "end\n"
    "return adopted";

/* How often in 1000 a challenger wins two races running against a holder of time 1. */
static int adoptions(double time, double scatter, double drift) {
  lua_State *lua = script_open();
  CU_ASSERT_FATAL(luaL_loadstring(lua, SIMULATION) == LUA_OK);
  lua_pushnumber(lua, time);
  lua_pushnumber(lua, scatter);
  lua_pushnumber(lua, drift);
  CU_ASSERT_FATAL(lua_pcall(lua, 3, 1, 0) == LUA_OK);
  int count = (int)lua_tointeger(lua, -1);
  lua_close(lua);
  return count;
}

static void noise_is_not_a_gain(void) {
  CU_ASSERT(adoptions(1, 0.3, 1) <= 5);
  CU_ASSERT(adoptions(1.05, 0.1, 1) == 0);
}

static void drift_cancels(void) {
  CU_ASSERT(adoptions(1, 0.01, 1.05) == 0);
  CU_ASSERT(adoptions(1, 0.01, 0.95) == 0);
}

static void a_gain_is_found_despite_stalls(void) { CU_ASSERT(adoptions(0.9, 0.05, 1) >= 930); }

static void a_trifle_is_left(void) { CU_ASSERT(adoptions(0.995, 0, 1) == 0); }

int main(void) {
  return suite_run("race", (CU_TestInfo[]){TEST(noise_is_not_a_gain), TEST(drift_cancels),
                                           TEST(a_gain_is_found_despite_stalls),
                                           TEST(a_trifle_is_left), CU_TEST_INFO_NULL});
}
