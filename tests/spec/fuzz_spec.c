/* libFuzzer target: any bytes give a resolved spec or a clean refusal.
 *
 *   CC=clang CFLAGS="-g -fsanitize=fuzzer-no-link,address,undefined" cmake -B build-fuzz
 *   cmake --build build-fuzz --target fuzz_spec && mkdir -p build-fuzz/found
 *   build-fuzz/bin/fuzz_spec -max_total_time=60 -close_fd_mask=2 -dict=tests/spec/fuzz_spec.dict \
 *       build-fuzz/found tests/spec/corpus
 */
#include "fuzz_spec.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "spec/spec.h"

enum { MAX_SETTINGS = 8, MAX_INSTRUCTIONS = 100000, COUNTERS = 1 << 14 };

/* The schema is Lua, which the compiler cannot instrument, so its lines are counted here. */
#ifdef __linux__
__attribute__((section("__libfuzzer_extra_counters")))
#endif
static volatile uint8_t line_counters[COUNTERS];

static void count_line(lua_State *lua, lua_Debug *event) {
  lua_getinfo(lua, "S", event);
  line_counters[((uintptr_t)event->source * 31 / 8 + (uintptr_t)event->currentline) % COUNTERS]++;
}

static void stop_long_run(lua_State *sandbox, lua_Debug *event) {
  (void)event;
  luaL_error(sandbox, "too long a run for the fuzzer");
}

/* The real time limit ends the process, so loops are cut short by an error that none can catch. */
static void limit_loops(lua_State *sandbox) {
  lua_sethook(sandbox, stop_long_run, LUA_MASKCOUNT, MAX_INSTRUCTIONS);
  lua_pushnil(sandbox);
  lua_setglobal(sandbox, "pcall");
  lua_pushnil(sandbox);
  lua_setglobal(sandbox, "xpcall");
}

bool fuzz_load(const char *path, failure *why) {
  static lua_State *lua;
  if (!lua) {
    lua = script_open();
    lua_sethook(lua, count_line, LUA_MASKLINE, 0);
  }
  spec_source source;
  if (!spec_source_read(&source, path, why))
    return false;
  const char *settings[MAX_SETTINGS];
  int count = 0;
  for (const char *at = source.text; count < MAX_SETTINGS && (at = strstr(at, "--set "));) {
    at += strlen("--set ");
    settings[count++] = lua_pushlstring(lua, at, strcspn(at, "\n"));
  }
  bool resolved = spec_resolve(lua, &source, limit_loops, settings, count, why);
  if (lua_gettop(lua) != count + resolved)
    abort();
  lua_settop(lua, 0);
  spec_source_clear(&source);
  return resolved;
}

bool fuzz_is_clean_refusal(const char *path, const failure *why) {
  return why->status == STATUS_BAD_INPUT && strncmp(why->message, path, strlen(path)) == 0 &&
         !strpbrk(why->message, "\a\b\r\x1b");
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  char path[] = P_tmpdir "/fuzz-spec-XXXXXX";
  int file = mkstemp(path);
  if (file < 0 || write(file, bytes, size) != (ssize_t)size)
    abort();
  close(file);
  failure why;
  bool resolved = fuzz_load(path, &why);
  unlink(path);
  if (resolved || fuzz_is_clean_refusal(path, &why))
    return 0;
  puts(why.message);
  fflush(stdout);
  abort();
}
