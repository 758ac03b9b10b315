/* Compiles a generated library, and measures it on every path that runs. */
#ifndef GENSPEC_VERIFY_COMPILED_H
#define GENSPEC_VERIFY_COMPILED_H

#include <stdint.h>

#include "support/script.h"

typedef struct {
  const char *folder;
  const char *runner; /* words in front of the compiled program, or NULL */
  int points;
  uint64_t seed;
  bool speed;
} verification;

/* For the manifest on top of the stack. It prints a line for each function and path, and fails if
 * one misses its tolerance, or if the vector paths differ in any bit. */
bool compiled_verify(lua_State *lua, const verification *asked, failure *why);

#endif
